// Front ends believe that they send JavaScript, and wrap what the user typed. These functions take the wrapping off.
import type { Debugger } from "node:inspector";
import type { Condition } from "../protocol.ts";

const SOURCE_URL = /\s*\/\/# sourceURL=\S*\s*(?=\}?$)/;
const LOGPOINT = /^(?:\/\*\* DEVTOOLS_LOGPOINT \*\/\s*)?console\.log\((.*)\)(?:, false)?$/s;
/** VS Code puts a condition, and each `{...}` of a logpoint, into a function that catches errors. */
const CATCHING_FUNCTION = /\(\(\) ?=> ?\{\s*try ?\{\s*return (.*?);?\s*\} ?catch ?\(e\) ?\{.*?\}\s*\}\)\(\)/gs;
/** VS Code refuses a condition that does not parse as JavaScript. In this quoting, any LPC does. */
const QUOTED = /\blpc`([^`]*)`/g;
/** How VS Code and Chrome store into a property. VS Code puts the user's text in place of the second argument. */
const STORE = /^function ?\(a(?:, ?b)?\) ?\{ ?(?:return )?this\[a\] ?= ?(.*?);? ?\}$/s;

export function typedText(expression: string): string {
  return expression.replace(SOURCE_URL, "").trim();
}

/** VS Code marks all that it evaluates, and evaluates something as soon as it attaches. */
export function isFromVsCode({ expression = "" }: { expression?: string }): boolean {
  return /sourceURL=\S*\.cdp\s*$/.test(expression);
}

export function conditionOf(javaScript: string): Condition {
  const text = typedText(javaScript).replace(CATCHING_FUNCTION, "($1)").replace(QUOTED, "($1)");
  const logged = LOGPOINT.exec(text)?.[1];
  return logged === undefined ? { javaScript, test: text } : { javaScript, logged };
}

/** Chrome names the group of a hover, and VS Code gives one a timeout. Both forbid side effects as the user types. */
export function isUnasked(params: Debugger.EvaluateOnCallFrameParameterType & { timeout?: number }): boolean {
  return params.throwOnSideEffect === true || params.objectGroup === "popover" || params.timeout !== undefined;
}

/** What a function stores in `this[a]`, if that is all that it does. */
export function storedText(functionDeclaration: string): string | undefined {
  return STORE.exec(typedText(functionDeclaration))?.[1];
}

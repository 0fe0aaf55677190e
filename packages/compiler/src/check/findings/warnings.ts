import type { ast, Finding, Span } from "@lpcc/syntax";
import { type DeclarationSite, pointTo } from "./finding.ts";

const severity = "warning";

export function unusedVariable({ text, span }: ast.Name, fault: string): Finding {
  return { code: "unused-variable", severity, span, message: `The variable '${text}' is ${fault}` };
}

export function unusedValue(span: Span): Finding {
  return { code: "unused-value", severity, span, message: "The value of this expression is not used" };
}

export function shadowedVariable({ text, span }: ast.Name, first: DeclarationSite): Finding {
  const message = `'${text}' hides an earlier variable of that name`;
  return { code: "shadowed-variable", severity, span, message, ...pointTo(first, "The earlier one is here") };
}

export function deprecated({ text, span }: ast.Name, advice?: string): Finding {
  const help = advice === undefined ? {} : { help: advice };
  return { code: "deprecated", severity, span, message: `'${text}' is deprecated`, ...help };
}

export function missingReturn({ text, span }: ast.Name): Finding {
  return { code: "missing-return", severity, span, message: `${text}() can end without returning a value` };
}

export function unreachableCode(span: Span): Finding {
  return { code: "unreachable-code", severity, span, message: "This code is never reached" };
}

export function uselessCast(span: Span, from: string, to: string): Finding {
  const help = from === to ? {} : { help: `To state the type without converting, write ({${to}}).` };
  return { code: "useless-cast", severity, span, message: `Casting ${from} to ${to} has no effect`, ...help };
}

export function repeatedInherit(span: Span, parent: string): Finding {
  return { code: "repeated-inherit", severity, span, message: `/${parent} is already inherited` };
}

export function negativeIndex(span: Span): Finding {
  const message = "A negative index does not count from the end";
  return { code: "negative-index", severity, span, message, help: "Write <1 for the last element." };
}

export function floatCondition(span: Span): Finding {
  return { code: "float-condition", severity, span, message: "A float is always true as a condition, even 0.0" };
}

export function notLightweight({ text, span }: ast.Name): Finding {
  return { code: "not-lightweight", severity, span, message: `A lightweight object cannot call ${text}()` };
}

export function constantFunctional(span: Span): Finding {
  const message = "This functional returns the string; it does not call a function of that name";
  return { code: "constant-functional", severity, span, message };
}

export function unfitApply({ text, span }: ast.Name, fault: string): Finding {
  return {
    code: "unfit-apply",
    severity,
    span,
    message: `${text}() does not fit the way the driver calls it: ${fault}`,
  };
}

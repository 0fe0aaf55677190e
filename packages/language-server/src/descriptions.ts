import type { LpcSymbol } from "@lpcc/compiler/inspect";
import type { Profile } from "@lpcc/dialects";
import { checkTraits } from "@lpcc/dialects/check-traits";
import { efunDescription } from "@lpcc/dialects/efun-reference";
import { formatOverload } from "@lpcc/dialects/efuns";
import type { FunctionDeclaration } from "@lpcc/dialects/interface";
import { formatType, type LpcType } from "@lpcc/dialects/types";
import { CompletionItemKind, SymbolKind } from "vscode-languageserver";
import type { View } from "./view.ts";

/** How each kind of symbol shows in an outline, in a list of completions, and in colour. */
export const KINDS = {
  local: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable, token: "variable" },
  parameter: { symbol: SymbolKind.Variable, item: CompletionItemKind.Variable, token: "parameter" },
  global: { symbol: SymbolKind.Variable, item: CompletionItemKind.Field, token: "variable" },
  function: { symbol: SymbolKind.Function, item: CompletionItemKind.Function, token: "function" },
  efun: { symbol: SymbolKind.Function, item: CompletionItemKind.Function, token: "function" },
  method: { symbol: SymbolKind.Method, item: CompletionItemKind.Method, token: "method" },
  struct: { symbol: SymbolKind.Struct, item: CompletionItemKind.Struct, token: "struct" },
  member: { symbol: SymbolKind.Field, item: CompletionItemKind.Field, token: "property" },
  macro: { symbol: SymbolKind.Constant, item: CompletionItemKind.Constant, token: "macro" },
  file: { symbol: SymbolKind.File, item: CompletionItemKind.File, token: undefined },
} as const satisfies Record<LpcSymbol["kind"], unknown>;

type Names = readonly (string | undefined)[];

/** A symbol's declaration as LPC. An efun has one for each overload. `names` are those of a function's parameters. */
export function declarationTexts(symbol: LpcSymbol, profile: Profile, names: Names = []): string[] {
  const { spelling } = checkTraits(profile);
  const typed = (type: LpcType, name = ""): string => `${formatType(type, spelling)} ${name}`.trim();
  switch (symbol.kind) {
    case "local":
    case "parameter":
      return [typed(symbol.type, symbol.name)];
    case "global":
    case "member":
      return [typed(symbol.declaration.type, symbol.name)];
    case "function":
      return [prototypeOf(symbol.declaration, names, typed)];
    case "struct": {
      const members = symbol.declaration.members.map(({ type, name }) => ` ${typed(type, name)};`);
      return [`${spelling.structKeyword} ${symbol.name} {${members.join("")} }`];
    }
    case "efun":
      return symbol.signature.overloads.map((overload) => formatOverload(symbol.name, overload, profile.dialect));
    case "macro": {
      const { parameters, body } = symbol.definition;
      return [`#define ${symbol.name}${parameters ? `(${parameters.join(", ")})` : ""} ${body}`.trim()];
    }
    case "method":
    case "file":
      return [];
  }
}

function prototypeOf(
  { name, visibility, nomask, varargs, untyped, returnType, parameters }: FunctionDeclaration,
  names: Names,
  typed: (type: LpcType, name?: string) => string,
): string {
  const modifiers = [visibility !== "visible" && visibility, nomask && "nomask", varargs && "varargs"];
  const list = parameters.map(({ type, rest }, index) => typed(type, names[index]) + (rest ? "..." : ""));
  return `${[...modifiers, untyped ? name : typed(returnType, name)].filter(Boolean).join(" ")}(${list.join(", ")})`;
}

export interface Description {
  readonly declarations: readonly string[];
  /** In Markdown. */
  readonly documentation: string | undefined;
  readonly path: string | undefined;
}

export function describe(view: View, symbol: LpcSymbol): Description {
  const declared = view.declarationOf(symbol);
  return {
    declarations: declarationTexts(symbol, view.profile, declared?.parameters),
    documentation: symbol.kind === "efun" ? efunDescription(view.profile, symbol.name) : asMarkdown(declared?.doc),
    path: declared?.range.path,
  };
}

/** A comment is plain text: its `<name>` and `string *` must show as they are written. */
function asMarkdown(comment: string | undefined): string | undefined {
  return comment?.replace(/[\\`*_<>[\]#&~|]/g, "\\$&").replaceAll("\n", "  \n");
}

export function codeBlock(code: string): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `${fence}lpc\n${code}\n${fence}`;
}

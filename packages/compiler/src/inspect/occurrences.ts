import type { PreprocessorTrace, Sources } from "@lpcc/syntax";
import type { LoggedName } from "../check/name-log.ts";
import type { Argument, CheckedProgram } from "../checked/index.ts";
import { namedByCall } from "../lint/named-by-calls.ts";
import { forEachNode, type KnownObjects } from "./known-objects.ts";
import type { SymbolTable } from "./symbol-table.ts";
import { fileSymbol, type LpcSymbol, macroSymbol, methodSymbol, type Occurrence } from "./symbols.ts";

const LIKE_A_PATH = /^[\w.-]*\/[^\s%]*[^\s%/]$/;

export function occurrencesOfNames(names: readonly LoggedName[], table: SymbolTable, sources: Sources): Occurrence[] {
  return names.flatMap(({ name: { text, span }, role, referent, extent, parameters }): Occurrence | [] => {
    const symbol = table.symbolOf(text, referent);
    if (symbol === undefined) return [];
    const occurrence = { symbol, role, span, ...sources.placeOfName(span, text) };
    if (extent === undefined) return occurrence;
    return {
      ...occurrence,
      extent: sources.rangeOf(extent),
      doc: sources.docCommentOf(extent),
      parameters: parameters?.map(({ name }) => name?.text),
    };
  });
}

/** The paths in constant strings, and the functions that calls name with one. The `f` of `ob->f()` is such a string too. */
export function occurrencesInStrings(
  program: CheckedProgram,
  objects: KnownObjects,
  table: SymbolTable,
  sources: Sources,
): Occurrence[] {
  const found: Occurrence[] = [];
  const add = (text: Argument | undefined, symbolOf: (name: string) => LpcSymbol | undefined): void => {
    if (text?.kind !== "string") return;
    const { span, value } = text;
    const symbol = symbolOf(value);
    if (symbol !== undefined) found.push({ symbol, role: "use", span, ...sources.placeOfName(span, value) });
  };
  forEachNode(program, (node) => {
    const { object, method, callback } = namedByCall(node) ?? {};
    // Most paths, such as those of a room's exits, go to functions of the mudlib. Their form gives them away.
    const path = node.kind === "string" && LIKE_A_PATH.test(node.value) ? node : object;
    add(path, (name) => fileSymbol(name, undefined));
    add(method, (name) => methodSymbol(name, object && objects.nameOf(object)));
    add(callback, (name) => table.symbolOf(name, { kind: "function" }));
  });
  return found;
}

/** The uses of macros, and the includes. */
export function occurrencesInTrace({ uses, includes }: PreprocessorTrace): Occurrence[] {
  const found: Occurrence[] = [];
  for (const { definition, ...place } of uses) found.push({ symbol: macroSymbol(definition), role: "use", ...place });
  for (const { path, range } of includes) {
    found.push({ symbol: fileSymbol(path, path), role: "use", range, isVerbatim: false });
  }
  return found;
}

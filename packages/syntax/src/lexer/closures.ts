import { endOfWord, matchAt } from "./characters.ts";
import { error, type Lexeme } from "./token.ts";

// A range operator ends after its ".." unless a bracket closes it: `[<..`, `[<..]` and `[<..>]` all exist.
const INDEXING = /\[(?:,?[<>]?\.\.(?:[<>]?\])?|,[<>]?\]|[<>])?/;
const OTHER_OPERATORS = /\([{[<]|\+\+|--|->|\?!?|(?:>>>|<<|>>|&&|\|\||[-+*/%^|&<>=!])=?|[.,~]/;
const OPERATOR = new RegExp(`${INDEXING.source}|${OTHER_OPERATORS.source}`, "y");

/** Reads what follows `#'`. The value is the name with its qualifier, or the operator's spelling. */
export function readClosure(text: string, start: number): Lexeme {
  let end = endOfWord(text, start, true);
  if (text.startsWith("::", end)) end = endOfWord(text, end + 2, true);
  if (end > start) return { kind: "closure", value: text.slice(start, end), end };
  const operator = matchAt(OPERATOR, text, start)?.[0];
  if (operator !== undefined) return { kind: "operator-closure", value: operator, end: start + operator.length };
  const problem = error("syntax-error", "Expected a function name or an operator after #'");
  return { kind: "illegal", value: "", end, problem };
}

import type { Token } from "../lexer/token.ts";
import { type Finding, SEMICOLON_NOTE } from "../source/diagnostic.ts";
import { spanOfTokens } from "../source/span.ts";
import type { SyntaxFault } from "./recovery.ts";

const PUNCTUATION = [";", ")", "]", "}", ":)", ":", ",", "(", "{", "in", "while", "case"];
const IMPLIED_BY: Readonly<Record<string, string>> = { ",": ";", ":": ")" };
const LONGEST_QUOTE = 30;

/** `expected` holds the kinds of the tokens that could have stood at the fault. */
export function describeFault(fault: SyntaxFault, expected: ReadonlySet<string>, tokens: readonly Token[]): Finding {
  const token = tokens[fault.token];
  const span = spanOfTokens(fault.token, fault.token);
  if (fault.isUnclosedBlock) {
    const before = token.kind === "end" ? "the end of the file" : "this function";
    return { code: "syntax-error", severity: "error", message: `Expected "}" before ${before}`, span };
  }
  const wanted = fault.token === fault.start && !expected.has("int") ? "a declaration" : summarize(expected);
  const message = wanted ? `Expected ${wanted}, but found ${quote(token)}` : `Did not expect ${quote(token)} here`;
  const help = helpFor(fault.token, expected, tokens);
  const lacksSemicolon = wanted.includes('";"') && fault.token > 0 && help === undefined;
  const related = lacksSemicolon ? [{ span: spanOfTokens(fault.token - 1, 0), message: SEMICOLON_NOTE }] : [];
  return { code: "syntax-error", severity: "error", message, span, help, related };
}

/** A name in capitals beside a string, as in `DIR "room"`, was meant to be a macro. */
export function missingMacroAt(index: number, tokens: readonly Token[]): string | undefined {
  const pair = tokens.slice(Math.max(0, index - 1), index + 1);
  const name = pair.find(({ kind, text }) => kind === "identifier" && /^[A-Z_][A-Z_\d]+$/.test(text));
  return pair.some(({ kind }) => kind === "string") ? name?.text : undefined;
}

function summarize(expected: ReadonlySet<string>): string {
  if (expected.has("return")) return "a statement";
  if (expected.has("int")) return "an expression";
  const names = expected.has("identifier") && !expected.has("+") ? ["a name"] : [];
  const marks = PUNCTUATION.filter((kind) => expected.has(kind));
  // A comma or a `(` may follow almost any operand, so the token that closes the construct is the better hint.
  const closing = marks.filter((kind) => kind !== "(" && !expected.has(IMPLIED_BY[kind]));
  const shown =
    names.length > 0 ? names : (closing.length > 0 ? closing : marks).slice(0, 3).map((kind) => `"${kind}"`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : shown.join("");
}

function quote({ kind, text }: Token): string {
  if (kind === "end") return "the end of the file";
  if (kind === "string") return "a string";
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}"`;
}

function helpFor(index: number, expected: ReadonlySet<string>, tokens: readonly Token[]): string | undefined {
  const { kind, text } = tokens[index];
  const previous = tokens[index - 1];
  const isReserved = kind !== "identifier" && /^[a-z_]+$/.test(text);
  const macro = missingMacroAt(index, tokens);
  if (macro !== undefined) return `${macro} is not a macro here. Is the header that defines it included?`;
  if (kind === "else") return "No if comes before this else. Check the braces, and look for a stray semicolon.";
  if (kind === "case" || kind === "default")
    return "A label must stand directly in its switch, not in a block inside it.";
  if (isReserved && expected.has("identifier") && !expected.has("int") && !expected.has("+")) {
    return `${text} is a reserved word, so it cannot be a name.`;
  }
  if (text === "=" && (previous?.text === "==" || previous?.text === "!="))
    return `LPC compares with ${previous.text} alone.`;
  if (kind === "type" && expected.has("return"))
    return "A declaration cannot stand here. Put it in a block of its own.";
  return undefined;
}

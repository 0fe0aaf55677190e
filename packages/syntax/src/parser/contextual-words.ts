import type { ContextualWord, SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import type { Token } from "../lexer/token.ts";
import type { Pragma } from "../result.ts";
import { firstTokenOf } from "../source/span.ts";

const TYPE_KINDS = new Set(["type", "object", "void", "class", "struct", "array"]);
const BEFORE_A_DECLARATION = new Set([";", "{", "}", "modifier"]);
const STARTS_AN_OPERAND = new Set(["identifier", "int", "float", "string", "("]);

/** The kind of each token, as the grammar is to see it. */
export function kindsOf(tokens: readonly Token[], pragmas: readonly Pragma[], traits: SyntaxTraits): string[] {
  const kinds = tokens.map((token) => token.kind);
  const switches = pragmas.filter(({ name }) => name === "no_bytes_type" || name === "bytes_type");
  for (const [position, { name, span }] of switches.entries()) {
    if (name === "bytes_type") continue;
    const end = position + 1 < switches.length ? firstTokenOf(switches[position + 1].span) : tokens.length;
    for (let index = firstTokenOf(span); index < end; index++) {
      if (tokens[index].text === "bytes") kinds[index] = "identifier";
    }
  }
  return traits.legacy ? withLegacyWords(tokens, kinds, traits.legacyWords) : kinds;
}

/**
 * Old code has `ref` or `class` as names, and `static` or `status` as keywords; one mudlib may hold both ages.
 * So under --legacy such a word is a keyword only where a name could not stand.
 */
export function withLegacyWords(
  tokens: readonly Token[],
  kinds: readonly string[],
  words: ReadonlyMap<string, ContextualWord>,
): string[] {
  const result = kinds.map((kind, index) => (words.has(tokens[index].text) ? "identifier" : kind));
  for (let index = 0; index < tokens.length; index++) {
    const word = words.get(tokens[index].text);
    if (word && isKeywordAt(index, word.role, result, tokens)) result[index] = word.kind;
  }
  return result;
}

/** The kinds before `index` are final. Those after it show every contextual word as an identifier. */
function isKeywordAt(
  index: number,
  role: ContextualWord["role"],
  kinds: readonly string[],
  tokens: readonly Token[],
): boolean {
  const [before = ";", next, afterNext] = [kinds[index - 1], kinds[index + 1], kinds[index + 2]];
  const followsType = TYPE_KINDS.has(before) || (before === "identifier" && TYPE_KINDS.has(kinds[index - 2]));
  // In `foreach (status in list)`, `status` is a variable and not a type, although a word follows it.
  const precedesName = next === "identifier" && !(tokens[index + 1].text === "in" && STARTS_AN_OPERAND.has(afterNext));
  const precedesStars = next === "*" && afterNext !== "int" && afterNext !== "(";
  switch (role) {
    case "type": {
      const isCast =
        before === "(" && next === ")" && !isCallOrCondition(kinds[index - 2]) && STARTS_AN_OPERAND.has(afterNext);
      return precedesName || isCast || (precedesStars && (BEFORE_A_DECLARATION.has(before) || afterNext === ")"));
    }
    case "type-suffix":
      if (precedesStars && (followsType || BEFORE_A_DECLARATION.has(before))) return true;
      return precedesName || (next === ")" && followsType && STARTS_AN_OPERAND.has(afterNext));
    case "modifier":
      return (
        precedesName ||
        TYPE_KINDS.has(next) ||
        ["modifier", "inherit", "virtual"].includes(next) ||
        (next === ":" && BEFORE_A_DECLARATION.has(before))
      );
    case "prefix":
      return precedesName || next === "type" || (precedesStars && followsType);
    case "infix":
      return before === "identifier";
    case "call":
      return next === "(" && !followsType && before !== "->" && before !== "*";
    case "function-literal":
      return TYPE_KINDS.has(next) || next === "{" || (next === "(" && !followsType && before !== "->");
  }
}

function isCallOrCondition(kind: string | undefined): boolean {
  return kind === "identifier" || kind === "if" || kind === "while";
}

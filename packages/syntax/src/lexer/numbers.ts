import type { LexicalTraits } from "@lpcc/dialects/syntax-traits";
import { isDigit, isWordCharacter, matchAt } from "./characters.ts";
import { type Lexeme, warning } from "./token.ts";

// In both, "1..5" is a range and not the float "1.".
const MODERN = {
  float: /\d(?:_?\d)*(?:\.(?:_?\d)+(?:[eE][+-]?\d(?:_?\d)*)?|[eE][+-]?\d(?:_?\d)*|\.(?!\.))/y,
  int: /0[xX][\da-fA-F](?:_?[\da-fA-F])*|0[bB][01](?:_?[01])*|\d(?:_?\d)*/y,
};
const TRADITIONAL = {
  float: /\d+\.(?!\.)\d*(?:[eE][+-]?\d+)?/y,
  int: /0[xX][\da-fA-F]*|0[bB][01]*|0[oO][0-7]*|\d+/y,
};

const LARGEST_INT = 2n ** 63n - 1n;
const SAFE_DIGITS = 15;
/** More digits than 64 bits have in any base; a longer literal need not be converted to know that it overflows. */
const MOST_DIGITS = 70;
const DOT = 0x2e;

export function readNumber(text: string, start: number, traits: LexicalTraits): Lexeme {
  let end = start;
  let small = 0;
  while (end < text.length && isDigit(text.charCodeAt(end))) small = small * 10 + text.charCodeAt(end++) - 0x30;
  const next = end < text.length ? text.charCodeAt(end) : 0;
  if (end - start <= SAFE_DIGITS && next !== DOT && !isWordCharacter(next)) return { kind: "int", value: small, end };

  const syntax = traits.modernNumbers ? MODERN : TRADITIONAL;
  const float = matchAt(syntax.float, text, start)?.[0];
  if (float !== undefined) {
    return { kind: "float", value: Number(float.replaceAll("_", "")), end: start + float.length };
  }
  const digits = matchAt(syntax.int, text, start)?.[0] ?? "";
  return intLexeme(digits.replaceAll("_", ""), start + digits.length, traits);
}

export function narrowInt(value: bigint): number | bigint {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

function intLexeme(literal: string, end: number, traits: LexicalTraits): Lexeme {
  const [, base = "", digits] = /^(0[xXbBoO])?0*(.*)/.exec(literal) ?? [];
  const exact = BigInt(`${base}0${digits.slice(0, MOST_DIGITS)}`);
  if (exact <= LARGEST_INT) return { kind: "int", value: narrowInt(exact), end };
  const wraps = traits.literalOverflow === "wrap" && exact < 2n ** 64n;
  const value = wraps ? BigInt.asIntN(64, exact) : LARGEST_INT;
  // The smallest int is written as the negation of 2^63.
  const problem =
    exact === LARGEST_INT + 1n
      ? undefined
      : warning("number-out-of-range", `This number does not fit in 64 bits, and reads as ${value}`);
  return { kind: "int", value: narrowInt(value), end, problem };
}

import type { LexicalTraits } from "@lpcc/dialects/syntax-traits";
import { characterAt, matchAt } from "./characters.ts";
import { error, type Problem, warning } from "./token.ts";

export type LiteralKind = "string" | "character" | "template" | "bytes";

export interface Escape {
  readonly code: number;
  /** The code is one byte of a UTF-8 sequence, not a character. */
  readonly isByte?: boolean;
  readonly end: number;
  readonly problem?: Problem | undefined;
}

const CONTROL_CODES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, r: 13, e: 27 }));
const QUOTABLE: Record<LiteralKind, string> = { string: '\\"', character: "\\\"'", template: "\\`$", bytes: "" };
const LETTER_X = 0x78;

/** Reads the escape whose backslash stands just before `start`. */
export function readEscape(text: string, start: number, kind: LiteralKind, traits: LexicalTraits): Escape {
  const control = CONTROL_CODES.get(text[start]);
  if (control !== undefined) return { code: control, end: start + 1 };
  return traits.escapes === "bytes" ? readByteEscape(text, start, kind) : readCharacterEscape(text, start, kind);
}

function readByteEscape(text: string, start: number, kind: LiteralKind): Escape {
  const numeric = matchAt(/([0-7]+)|x([\da-fA-F]+)/y, text, start);
  if (numeric) {
    const code = numeric[1] ? Number.parseInt(numeric[1], 8) : Number.parseInt(numeric[2], 16);
    const end = start + numeric[0].length;
    if (code <= 0xff) return { code, isByte: true, end };
    return { code: LETTER_X, end, problem: warning("bad-escape", 'This escape is above 255, and reads as "x"') };
  }
  const letter = text[start];
  if (kind === "string" && (letter === "u" || letter === "U")) return readUnicodeEscape(text, start);
  if (letter === "8" || letter === "9") {
    return { ...itself(text, start), problem: error("bad-escape", `"\\${letter}" is not an octal escape`) };
  }
  if (QUOTABLE[kind].includes(letter)) return itself(text, start);
  const shown = characterAt(text, start);
  const help = "Remove the backslash, or double it to keep one.";
  return { ...itself(text, start), problem: warning("unknown-escape", `"\\${shown}" reads as "${shown}"`, help) };
}

function readUnicodeEscape(text: string, start: number): Escape {
  const pair = matchAt(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y, text, start);
  if (pair) {
    const character = String.fromCharCode(Number.parseInt(pair[1], 16), Number.parseInt(pair[2], 16));
    return { code: character.codePointAt(0) ?? 0, end: start + pair[0].length };
  }
  const written = matchAt(/u[\da-fA-F]{4}|U[\da-fA-F]{8}/y, text, start)?.[0];
  const code = Number.parseInt(written?.slice(1) ?? "", 16);
  const end = start + (written?.length ?? 1);
  if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return { code, end };
  const help = "Write \\u with 4 hex digits, or \\U with 8. A surrogate needs its partner.";
  return { code: LETTER_X, end, problem: error("bad-escape", "This escape names no Unicode character", help) };
}

const NUMERIC_ESCAPES: readonly [pattern: RegExp, base: number, largest: number][] = [
  [/0?[xX]([\da-fA-F]{1,2})/y, 16, 0xff],
  [/u([\da-fA-F]{1,4})/y, 16, 0xffff],
  [/U([\da-fA-F]{1,8})/y, 16, 0x10ffff],
  [/0[bB]([01]{1,8})/y, 2, 0xff],
  [/0[oO]([0-7]{1,3})/y, 8, 0xff],
  [/(\d{1,3})/y, 10, 0xff],
];

function readCharacterEscape(text: string, start: number, kind: LiteralKind): Escape {
  if (text[start] === "f") return { code: 12, end: start + 1 };
  if (kind === "bytes" && /[\duU]/.test(text[start])) {
    const problem = error("bad-escape", "A bytes literal takes numbers only in the form \\x41");
    return { ...itself(text, start), problem };
  }
  for (const [pattern, base, largest] of NUMERIC_ESCAPES) {
    const match = matchAt(pattern, text, start);
    if (!match) continue;
    const code = Number.parseInt(match[1], base);
    const end = start + match[0].length;
    if (code <= largest) return { code, end };
    const problem = warning("bad-escape", `This escape is above ${largest}, and only its lowest byte is kept`);
    return { code: code & 0xff, end, problem };
  }
  return itself(text, start);
}

function itself(text: string, start: number): Escape {
  const code = text.codePointAt(start) ?? 0;
  return { code, end: Math.min(text.length, start + (code > 0xffff ? 2 : 1)) };
}

const ASCII_WORD = new Uint8Array(128).map((_, code) => (/\w/.test(String.fromCharCode(code)) ? 1 : 0));
const UNICODE_WORD = /[\p{L}\p{N}\p{M}_]*/uy;
/** Fetched once. V8 has many internal kinds of string, so `text.charCodeAt` would be looked up for each token. */
const { charCodeAt } = String.prototype;

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function startsLowercase(text: string): boolean {
  const code = charCodeAt.call(text, 0);
  return code >= 0x61 && code <= 0x7a;
}

export function isWordCharacter(code: number): boolean {
  return code < 128 && ASCII_WORD[code] === 1;
}

/** Where the run of letters, digits and underscores at `start` ends. */
export function endOfWord(text: string, start: number, unicode: boolean): number {
  let end = start;
  while (end < text.length && isWordCharacter(text.charCodeAt(end))) end++;
  if (!unicode || end === text.length || text.charCodeAt(end) < 128) return end;
  return end + (matchAt(UNICODE_WORD, text, end)?.[0].length ?? 0);
}

/** The pattern must be sticky. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** The end of a line, and of the lines that backslashes join to it. */
export function endOfJoinedLines(text: string, offset: number): number {
  let end = endOfLine(text, offset);
  while (end < text.length && text[end - 1] === "\\") end = endOfLine(text, end + 1);
  return end;
}

export function characterAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  return code === undefined ? "" : String.fromCodePoint(code);
}

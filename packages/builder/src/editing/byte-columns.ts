import { decodeSource, type Encodings, type SourceRange } from "@lpcc/syntax";

/** FluffOS's BYTE_STRINGS has every source read in this way, whatever its characters are. */
export const readsBytes = (encoding: string | undefined): boolean => /^(?:latin-?1|iso-?8859-1)$/i.test(encoding ?? "");

/**
 * Turns a range whose columns count bytes into one that counts characters, as an editor does. Undefined if that takes an
 * encoding which the settings do not name.
 */
export function inCharacters(range: SourceRange, bytes: Uint8Array, encodings: Encodings): SourceRange | undefined {
  const { path } = range;
  const { decoding, encoding } = decodeSource(path, bytes, encodings);
  if (decoding === "ascii") return range;
  const lines = decodeSource(path, Buffer.from(bytes).toString("latin1")).text.split("\n");
  const textBefore = (line: number, column: number): string => {
    const before = Buffer.from(lines[line - 1]?.slice(0, column - 1) ?? "", "latin1");
    return decodeSource(path, before, { ...encodings, declared: encoding }).text;
  };
  const [start, end] = [textBefore(range.line, range.column), textBefore(range.endLine, range.endColumn)];
  if (decoding === "damaged" && /\P{ASCII}/u.test(start)) return undefined;
  return { ...range, column: start.length + 1, endColumn: end.length + 1 };
}

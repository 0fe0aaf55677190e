/** V8 copies a slice of up to this length, and makes a longer one a cheap view. */
export const LONGEST_SHORT_STRING = 12;
const LINE_BITS = 12;

/** In each line, the string's bytes as three words, filled up with zeros. */
const words = new Int32Array(4 << LINE_BITS);
const strings: string[] = new Array(1 << LINE_BITS).fill("");

/** By length, which bytes of each word belong to the string. */
const masks = new Int32Array(4 * (LONGEST_SHORT_STRING + 1)).map((_, index) => {
  const bytes = (index >> 2) - 4 * (index & 3);
  return bytes >= 4 ? -1 : bytes > 0 ? (1 << (8 * bytes)) - 1 : 0;
});

/**
 * A short piece of `source`, whose units are the bytes of `codes`, none of them zero. Saves repeat their keys, so recent
 * pieces are used again: they need no copying, take no more memory, and V8 has hashed them already.
 */
export function shortString(source: string, codes: DataView, start: number, length: number): string {
  const first = codes.getInt32(start, true) & masks[4 * length];
  const second = codes.getInt32(start + 4, true) & masks[4 * length + 1];
  const third = codes.getInt32(start + 8, true) & masks[4 * length + 2];
  const mixed = Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b) + Math.imul(third, 0xc2b2ae35);
  const line = mixed >>> (32 - LINE_BITS);
  if (words[4 * line] !== first || words[4 * line + 1] !== second || words[4 * line + 2] !== third) {
    strings[line] = String.prototype.slice.call(source, start, start + length);
    words[4 * line] = first;
    words[4 * line + 1] = second;
    words[4 * line + 2] = third;
  }
  return strings[line];
}

// MD5 of one block. Calling the host's MD5 takes twice as long as this does for a short text.
import { unitAt } from "@lpcc/runtime";

/** The most bytes that fit in a block beside the padding and the length. */
export const BLOCK_SIZE = 55;

const START = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
const SINES = Int32Array.from({ length: 64 }, (_, step) => Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32));
const SHIFTS = Uint8Array.of(7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21);

/** Replaces the first four of a padded block's 16 words with its digest. */
export function digestBlock(words: Int32Array): void {
  let a = START[0];
  let b = START[1];
  let c = START[2];
  let d = START[3];
  for (let step = 0; step < 64; step++) {
    let sum = (a + SINES[step]) | 0;
    if (step < 16) sum = (sum + words[step] + ((b & c) | (~b & d))) | 0;
    else if (step < 32) sum = (sum + words[(5 * step + 1) & 15] + ((b & d) | (c & ~d))) | 0;
    else if (step < 48) sum = (sum + words[(3 * step + 5) & 15] + (b ^ c ^ d)) | 0;
    else sum = (sum + words[(7 * step) & 15] + (c ^ (b | ~d))) | 0;
    const shift = SHIFTS[4 * (step >> 4) + (step & 3)];
    a = d;
    d = c;
    c = b;
    b = (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0;
  }
  words[0] = START[0] + a;
  words[1] = START[1] + b;
  words[2] = START[2] + c;
  words[3] = START[3] + d;
}

const block = new Int32Array(16);
const digits: number[] = new Array(32).fill(0);
const HEX_DIGITS = Uint8Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0));

/** The digest in hexadecimal, or undefined unless the text is ASCII and fits one block. */
export function md5OfShortText(text: string): string | undefined {
  const { length } = text;
  if (length > BLOCK_SIZE) return undefined;
  for (let index = 0; index < block.length; index++) block[index] = 0;
  for (let index = 0; index < length; index++) {
    const code = unitAt(text, index);
    if (code >= 0x80) return undefined;
    block[index >> 2] |= code << (8 * (index & 3));
  }
  block[length >> 2] |= 0x80 << (8 * (length & 3));
  block[14] = 8 * length;
  digestBlock(block);
  // The low byte of a word comes first, and the high half of a byte.
  for (let index = 0; index < 32; index++)
    digits[index ^ 1] = HEX_DIGITS[(block[index >> 3] >> (4 * (index & 7))) & 15];
  return String.fromCharCode(...digits);
}

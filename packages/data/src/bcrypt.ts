// bcrypt is written out here because no library has the $2x$ variant, and because its cost must be open to the
// evaluation limit: a salt can ask for two thousand million rounds.
import type { World } from "@lpcc/runtime";

const SETTING = /^\$2([abxy])\$(0[4-9]|[12]\d|3[01])\$([./A-Za-z\d]{22})/;
const ALPHABET = "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const PLAIN_TEXT = "OrpheanBeholderScryDoubt";
const SUBKEYS = 18;
const STATE_WORDS = SUBKEYS + 4 * 256;
const TICKS_PER_ROUND = 50;

function arcCotangent(of: bigint, one: bigint): bigint {
  let sum = 0n;
  for (let power = one / of, divisor = 1n; power !== 0n; power /= -of * of, divisor += 2n) sum += power / divisor;
  return sum;
}

let digitsOfPi: Uint32Array | undefined;

/** Blowfish starts from the fraction of pi, here by Machin's formula with two spare words. */
function initialState(): Uint32Array {
  if (!digitsOfPi) {
    const one = 1n << BigInt(32 * (STATE_WORDS + 2));
    const fraction = (16n * arcCotangent(5n, one) - 4n * arcCotangent(239n, one)).toString(16).slice(1);
    digitsOfPi = Uint32Array.from({ length: STATE_WORDS }, (_, word) =>
      Number.parseInt(fraction.slice(8 * word, 8 * word + 8), 16),
    );
  }
  return digitsOfPi.slice();
}

/** The subkeys come first in `state`, then the four boxes. */
function encrypt(state: Uint32Array, block: Uint32Array, at: number): void {
  let left = block[at] ^ state[0];
  let right = block[at + 1];
  for (let round = 1; round <= 16; round++) {
    const sum = state[SUBKEYS + (left >>> 24)] + state[SUBKEYS + 256 + ((left >>> 16) & 0xff)];
    const mixed = (sum ^ state[SUBKEYS + 512 + ((left >>> 8) & 0xff)]) + state[SUBKEYS + 768 + (left & 0xff)];
    const next = right ^ mixed ^ state[round];
    right = left;
    left = next;
  }
  block[at] = right ^ state[17];
  block[at + 1] = left;
}

function mixIn(state: Uint32Array, key: Uint32Array, salt?: Uint32Array): void {
  for (let word = 0; word < SUBKEYS; word++) state[word] ^= key[word];
  const block = new Uint32Array(2);
  for (let word = 0; word < STATE_WORDS; word += 2) {
    block[0] ^= salt ? salt[word & 3] : 0;
    block[1] ^= salt ? salt[(word + 1) & 3] : 0;
    encrypt(state, block, 0);
    state[word] = block[0];
    state[word + 1] = block[1];
  }
}

/** Big-endian words from the bytes, repeated as needed. Negative bytes spill over, which is the fault of $2x$. */
function wordsOf(bytes: ArrayLike<number>, count: number): Uint32Array {
  return Uint32Array.from({ length: count }, (_, word) =>
    [0, 1, 2, 3].reduce((packed, offset) => (packed << 8) | bytes[(4 * word + offset) % bytes.length], 0),
  );
}

function regroup(values: ArrayLike<number>, fromBits: number, toBits: number, count: number): number[] {
  const bits = Array.from(values, (value) => value.toString(2).padStart(fromBits, "0")).join("");
  const group = (index: number): string => bits.slice(index * toBits, (index + 1) * toBits).padEnd(toBits, "0");
  return Array.from({ length: count }, (_, index) => Number.parseInt(group(index), 2));
}

function toLetters(bytes: ArrayLike<number>): string {
  const groups = regroup(bytes, 8, 6, Math.ceil((bytes.length * 8) / 6));
  return groups.map((group) => ALPHABET[group]).join("");
}

/** Undefined unless `setting` is a bcrypt salt or hash. */
export function bcrypt(world: World, password: Uint8Array, setting: string): string | undefined {
  const [, variant, cost, saltLetters] = SETTING.exec(setting) ?? [];
  if (variant === undefined) return undefined;
  const saltBytes = regroup(
    [...saltLetters].map((letter) => ALPHABET.indexOf(letter)),
    6,
    8,
    16,
  );
  const salt = wordsOf(saltBytes, SUBKEYS);
  const keyBytes = [...password.subarray(0, 4 * SUBKEYS), 0];
  const key = wordsOf(variant === "x" ? Int8Array.from(keyBytes) : keyBytes, SUBKEYS);

  const state = initialState();
  mixIn(state, key, salt);
  for (let round = 2 ** Number(cost); round > 0; round--) {
    world.charge(TICKS_PER_ROUND);
    mixIn(state, key);
    mixIn(state, salt);
  }
  const text = wordsOf(
    [...PLAIN_TEXT].map((letter) => letter.charCodeAt(0)),
    6,
  );
  for (let step = 0; step < 3 * 64; step++) encrypt(state, text, 2 * (step % 3));
  return `$2${variant}$${cost}$${toLetters(saltBytes)}${toLetters(regroup(text, 32, 8, 23))}`;
}

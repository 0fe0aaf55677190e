// The hash by which FluffOS, built for 64-bit Linux, picks the bucket of a mapping's key.
import { encodeUtf8 } from "@lpcc/host";
import { Float, type Value } from "@lpcc/runtime";

/** More bits than any table has, and few enough for V8 to keep the hash as a small integer. */
const HASH_MASK = 2 ** 30 - 1;
/** A string's hash is its place in the driver's table of strings, which has this many at its default size. */
const STRING_PLACES = 65536;

// The C++ library hashes a string with MurmurHash64A. Each 64-bit number is kept here as two halves.
const SEED = 0xc70f6907;
const FACTOR_HIGH = 0xc6a4a793;
const FACTOR_LOW = 0x5bd1e995;

const lowOfProduct = (low: number): number => Math.imul(low, FACTOR_LOW);

function highOfProduct(high: number, low: number): number {
  // The product of the low halves is inexact as a double, but by far less than the rounding removes.
  const carry = ((low >>> 0) * FACTOR_LOW - (lowOfProduct(low) >>> 0)) / 2 ** 32 + 0.5;
  return ((carry | 0) + Math.imul(high, FACTOR_LOW) + Math.imul(low, FACTOR_HIGH)) | 0;
}

/** Four bytes, lowest first. Those past the end are 0. */
function wordAt(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let index = Math.min(start + 4, end) - 1; index >= start; index--) word = (word << 8) | bytes[index];
  return word;
}

/** The low half of the hash. */
function murmur(bytes: Uint8Array, length: number): number {
  let high = highOfProduct(0, length);
  let low = lowOfProduct(length) ^ SEED;
  for (let start = 0; start < length; start += 8) {
    let blockHigh = wordAt(bytes, start + 4, length);
    let blockLow = wordAt(bytes, start, length);
    if (start + 8 <= length) {
      const scaledHigh = highOfProduct(blockHigh, blockLow);
      const mixedLow = lowOfProduct(blockLow) ^ (scaledHigh >>> 15);
      blockHigh = highOfProduct(scaledHigh, mixedLow);
      blockLow = lowOfProduct(mixedLow);
    }
    high = highOfProduct(high ^ blockHigh, low ^ blockLow);
    low = lowOfProduct(low ^ blockLow);
  }
  low ^= high >>> 15;
  return lowOfProduct(low) ^ (highOfProduct(high, low) >>> 15);
}

const scratch = new Uint8Array(256);
const floatBits = new DataView(scratch.buffer);

function hashOfText(text: string): number {
  // Most keys are short and ASCII, and calling the encoder would take longer than hashing them.
  let length = 0;
  for (const most = Math.min(text.length, scratch.length); length < most && text.charCodeAt(length) < 0x80; length++) {
    scratch[length] = text.charCodeAt(length);
  }
  if (length === text.length) return murmur(scratch, length);
  const bytes = encodeUtf8(text);
  return murmur(bytes, bytes.length);
}

/** Any other key is hashed by its address. Those are multiples of 16, so in a small table they share bucket 0. */
export function hashOfKey(key: Value): number {
  if (typeof key === "string") return hashOfText(key) & (STRING_PLACES - 1);
  if (typeof key === "number") return key & HASH_MASK;
  if (typeof key === "bigint") return Number(key & BigInt(HASH_MASK));
  if (!(key instanceof Float)) return 0;
  floatBits.setFloat64(0, key.value);
  return floatBits.getInt32(4) & HASH_MASK;
}

/** The whole hash as a signed number, by which `unique_mapping()` sorts its keys. */
export function wholeHashOfKey(key: Value): number | bigint {
  if (typeof key === "number" || typeof key === "bigint") return key;
  if (!(key instanceof Float)) return hashOfKey(key);
  floatBits.setFloat64(0, key.value);
  return floatBits.getBigInt64(0);
}

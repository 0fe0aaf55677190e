// MudOS's own password hash, from before it used crypt(3): some thousand rounds of MD5 over one 55-byte block.
import { concatBytes, encodeUtf8 } from "@lpcc/host";

const BLOCK_SIZE = 55;
const DIGEST_SIZE = 16;
const SALT_SIZE = 4;
const MAGIC = encodeUtf8("xyzz\0");
const SALT_FOR_SALTS = encodeUtf8("anhlklck!");

const MD5_START = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
const MD5_SINES = Array.from({ length: 64 }, (_, step) => Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32));
const MD5_SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

/** MD5 of one block, except that the driver reads and writes its words big-endian, so no library can stand in. */
function md5(data: Uint8Array): Uint8Array {
  const words = new Int32Array(16);
  data.forEach((byte, index) => {
    words[index >> 2] |= byte << (24 - 8 * (index & 3));
  });
  words[data.length >> 2] |= 0x80 << (8 * (data.length & 3));
  words[14] = data.length * 8;
  let [a, b, c, d] = MD5_START;
  for (let step = 0; step < 64; step++) {
    const round = step >> 4;
    const mixed = [(b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d, c ^ (b | ~d)][round];
    const sum = a + mixed + MD5_SINES[step] + words[[step, 5 * step + 1, 3 * step + 5, 7 * step][round] & 15];
    const shift = MD5_SHIFTS[4 * round + (step & 3)];
    [a, b, c, d] = [d, (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0, b, c];
  }
  const state = [a, b, c, d].map((word, index) => word + MD5_START[index]);
  return Uint8Array.from({ length: DIGEST_SIZE }, (_, index) => state[index >> 2] >>> (24 - 8 * (index & 3)));
}

function digestOf(key: Uint8Array, salt: Uint8Array): Uint8Array {
  // The hash is over the whole block, so it also covers what earlier, longer contents left in it.
  const block = new Uint8Array(BLOCK_SIZE);
  let used = 0;
  const add = (addition: Uint8Array): void => {
    for (let rest = addition, overflows = used + rest.length > BLOCK_SIZE; rest.length > 0; ) {
      if (overflows && used > DIGEST_SIZE) {
        block.set(md5(block.subarray(0, used)));
        used = DIGEST_SIZE;
      }
      const fitting = rest.subarray(0, BLOCK_SIZE - used);
      block.set(fitting, used);
      used += fitting.length;
      rest = rest.subarray(fitting.length);
    }
  };
  for (const part of [concatBytes([key, new Uint8Array(1)]), MAGIC, salt]) add(part);

  const stirred = block.slice();
  let digest: Uint8Array = stirred;
  for (let round = 3000 + 11 * key.length; round > 0; round--) {
    digest = md5(stirred);
    stirred.set(digest, (round + key.length) % (BLOCK_SIZE - DIGEST_SIZE));
  }
  add(digest);
  return md5(block);
}

/** Two letters for each byte, the low half first. */
function toLetters(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(0x60 + (byte & 0xf), 0x60 + (byte >> 4))).join("");
}

/** A whole hash gives its own salt. Any other text is hashed to make one. */
function saltOf(bytes: Uint8Array): Uint8Array {
  if (bytes[2 * SALT_SIZE] === "!".charCodeAt(0)) {
    return Uint8Array.from({ length: SALT_SIZE }, (_, index) => (bytes[2 * index] & 0xf) | (bytes[2 * index + 1] << 4));
  }
  const salt = new Uint8Array(SALT_SIZE).fill(bytes.length);
  digestOf(bytes, saltOf(SALT_FOR_SALTS)).forEach((byte, index) => {
    salt[index % SALT_SIZE] += byte;
  });
  return salt;
}

export function oldCrypt(password: Uint8Array, setting: Uint8Array): string {
  const salt = saltOf(setting);
  return `${toLetters(salt)}!${toLetters(digestOf(password, salt))}`;
}

// MudOS's own password hash, from before it used crypt(3): some thousand rounds of MD5 over one 55-byte block.
import { fail } from "@lpcc/runtime";
import { concatBytes, encodeUtf8, type Host } from "@lpcc/runtime/host";

const BLOCK_SIZE = 55;
const DIGEST_SIZE = 16;
const SALT_SIZE = 4;
const MAGIC = encodeUtf8("xyzz\0");
const SALT_FOR_SALTS = "anhlklck!";

type Md5 = (data: Uint8Array) => Uint8Array;

/** Adds to the block. One that would overflow is first replaced by its digest. */
function absorb(md5: Md5, block: Uint8Array, addition: Uint8Array): Uint8Array {
  let filled = block;
  let rest = addition;
  if (filled.length + rest.length <= BLOCK_SIZE) return concatBytes([filled, rest]);
  while (rest.length > 0) {
    if (filled.length > DIGEST_SIZE) filled = md5(filled);
    const room = BLOCK_SIZE - filled.length;
    [filled, rest] = [concatBytes([filled, rest.subarray(0, room)]), rest.subarray(room)];
  }
  return filled;
}

function digestOf(md5: Md5, key: Uint8Array, salt: Uint8Array): Uint8Array {
  // The hash is over the whole buffer, so it also covers what earlier, longer contents left in it.
  const buffer = new Uint8Array(BLOCK_SIZE);
  let block: Uint8Array = new Uint8Array(0);
  const add = (addition: Uint8Array): void => {
    block = absorb(
      (data) => {
        buffer.set(data);
        return md5(data);
      },
      block,
      addition,
    );
    buffer.set(block);
  };
  for (const part of [concatBytes([key, new Uint8Array(1)]), MAGIC, salt]) add(part);

  const stirred = buffer.slice();
  let digest: Uint8Array = stirred;
  for (let round = 3000 + 11 * key.length; round > 0; round--) {
    digest = md5(stirred);
    stirred.set(digest, (round + key.length) % (BLOCK_SIZE - DIGEST_SIZE));
  }
  add(digest);
  return md5(buffer);
}

/** Two letters for each byte, the low half first. */
function toLetters(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(0x60 + (byte & 0xf), 0x60 + (byte >> 4))).join("");
}

/** A whole hash gives its own salt. Any other text is hashed to make one. */
function saltOf(md5: Md5, setting: string): Uint8Array {
  const bytes = encodeUtf8(setting);
  if (bytes[2 * SALT_SIZE] === "!".charCodeAt(0)) {
    return Uint8Array.from({ length: SALT_SIZE }, (_, index) => (bytes[2 * index] & 0xf) | (bytes[2 * index + 1] << 4));
  }
  const salt = new Uint8Array(SALT_SIZE).fill(bytes.length);
  digestOf(md5, bytes, saltOf(md5, SALT_FOR_SALTS)).forEach((byte, index) => {
    salt[index % SALT_SIZE] += byte;
  });
  return salt;
}

export function oldCrypt(host: Host, password: string, setting: string, onRound: () => void): string {
  const md5: Md5 = (data) => {
    onRound();
    return host.hashes.digest("md5", data) ?? fail("oldcrypt() needs MD5, which this host does not have.");
  };
  const salt = saltOf(md5, setting);
  return `${toLetters(salt)}!${toLetters(digestOf(md5, encodeUtf8(password), salt))}`;
}

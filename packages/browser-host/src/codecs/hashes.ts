import { cryptWith } from "@lpcc/codecs";
import { concatBytes, encodeUtf8, type Hashes } from "@lpcc/host";
import type { Digest } from "@lpcc/loader";
import { blake2b, blake2s } from "@noble/hashes/blake2.js";
import { hmac } from "@noble/hashes/hmac.js";
import { md5, ripemd160, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { sha3_224, sha3_256, sha3_384, sha3_512 } from "@noble/hashes/sha3.js";
import { bytesToHex, type CHash } from "@noble/hashes/utils.js";

// The browser's own hashes answer later, and an efun cannot wait.
const OF_PASSWORDS = { md5, sha256, sha512 };
const ALGORITHMS = new Map<string, CHash>(
  Object.entries({
    ...OF_PASSWORDS,
    ripemd160,
    sha1,
    sha224,
    sha384,
    "sha3-224": sha3_224,
    "sha3-256": sha3_256,
    "sha3-384": sha3_384,
    "sha3-512": sha3_512,
    blake2b512: blake2b,
    blake2s256: blake2s,
  }),
);

const bytesOf = (data: Uint8Array | string): Uint8Array => (typeof data === "string" ? encodeUtf8(data) : data);

export const hashes: Hashes = {
  digest: (algorithm, data) => ALGORITHMS.get(algorithm)?.(bytesOf(data)),
  hexDigest(algorithm, data) {
    const bytes = hashes.digest(algorithm, data);
    return bytes && bytesToHex(bytes);
  },
  hmac(algorithm, key, data) {
    const hash = ALGORITHMS.get(algorithm);
    return hash && hmac(hash, key, data);
  },
  crypt: cryptWith((algorithm, pieces) => OF_PASSWORDS[algorithm](concatBytes(pieces))),
};

/** The same as on Node, where the bundle was built. */
export const digest: Digest = (content) =>
  btoa(String.fromCharCode(...sha1(bytesOf(content)).subarray(0, 15)))
    .replaceAll("+", "-")
    .replaceAll("/", "_");

import { cryptWith } from "@lpcc/codecs";
import type { Hashes } from "@lpcc/host";

let loadedCrypto: typeof import("node:crypto") | undefined;

function crypto(): typeof import("node:crypto") {
  loadedCrypto ??= process.getBuiltinModule("node:crypto");
  return loadedCrypto;
}

function unlessUnknown<Digest>(compute: () => Digest): Digest | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

export const hashes: Hashes = {
  digest: (algorithm, data) => unlessUnknown(() => new Uint8Array(crypto().hash(algorithm, data, "buffer"))),
  hexDigest: (algorithm, data) => unlessUnknown(() => crypto().hash(algorithm, data)),
  hmac: (algorithm, key, data) =>
    unlessUnknown(() => new Uint8Array(crypto().createHmac(algorithm, key).update(data).digest())),
  crypt: cryptWith((algorithm, pieces) => crypto().hash(algorithm, Buffer.concat(pieces), "buffer")),
};

export function randomBytes(count: number): Uint8Array {
  return crypto().randomFillSync(new Uint8Array(count));
}

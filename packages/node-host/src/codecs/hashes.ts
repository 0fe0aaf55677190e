import type { Hashes } from "@lpcc/host";
import { desCrypt, md5Crypt } from "../libraries.cjs";
import { shaCrypt } from "./sha-crypt.ts";

/** As in libxcrypt. The work of SHA-crypt grows with the square of the length. */
const MAX_PASSWORD_BYTES = 511;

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
  crypt(password, setting) {
    if (/^[./0-9A-Za-z]{2}/.test(setting)) return desCrypt()([...password.subarray(0, 8)], setting.slice(0, 2));
    if (password.length > MAX_PASSWORD_BYTES) return undefined;
    const md5Setting = /^\$(?:1|apr1)\$[^$]{0,8}/.exec(setting)?.[0];
    return md5Setting ? md5Crypt()(Buffer.from(password).toString("latin1"), md5Setting) : shaCrypt(password, setting);
  },
};

export function randomBytes(count: number): Uint8Array {
  return crypto().randomFillSync(new Uint8Array(count));
}

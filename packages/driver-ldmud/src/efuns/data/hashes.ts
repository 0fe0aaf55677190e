import { bcrypt, chargeForLength, randomSalt, toHex } from "@lpcc/data";
import { encodeUtf8 } from "@lpcc/host";
import { Bytes, fail, isInt, type Value } from "@lpcc/runtime";
import type { Efuns, Uses } from "../types.ts";
import { lowByteOf } from "./conversions.ts";

type Message = string | Bytes | Value[];

/** From `TLS_HASH_SHA1`, which is 1, on. */
const ALGORITHMS = ["sha1", "sha224", "sha256", "sha384", "sha512", "md5", "ripemd160"];
const TICKS_PER_DIGEST = 10;

function bytesOf(parts: Uses<"world">, efun: string, message: Message): Uint8Array {
  if (message instanceof Bytes) return message.data;
  chargeForLength(parts.world, message.length);
  if (typeof message === "string") return encodeUtf8(message);
  return Uint8Array.from(message, (code) =>
    isInt(code) ? lowByteOf(code) : fail(`Bad argument to ${efun}(): got mixed*, expected string/int*.`),
  );
}

function unknownMethod(efun: string, method: number | string): never {
  return fail(`Bad argument 1 to ${efun}(): hash function ${method} unknown or unsupported.`);
}

function iteratedDigest(
  parts: Uses<"host" | "world">,
  efun: string,
  algorithm: string,
  message: Message,
  rounds = 1,
): string {
  if (rounds < 1)
    fail(`Bad argument ${efun === "hash" ? 3 : 2} to ${efun}(): expected a number > 0, but got ${rounds}`);
  const { world, host } = parts;
  let data = typeof message === "string" ? message : bytesOf(parts, efun, message);
  chargeForLength(world, data.length);
  for (let round = 1; round < rounds; round++) {
    world.bill(TICKS_PER_DIGEST);
    data = host.hashes.digest(algorithm, data) ?? unknownMethod(efun, algorithm);
  }
  world.bill(TICKS_PER_DIGEST);
  return host.hashes.hexDigest(algorithm, data) ?? unknownMethod(efun, algorithm);
}

function hashPassword(parts: Uses<"host" | "world">, efun: string, password: string | Bytes, setting: string): string {
  const bytes = bytesOf(parts, efun, password);
  const end = bytes.indexOf(0);
  const key = end < 0 ? bytes : bytes.subarray(0, end);
  const hashed = bcrypt(parts.world, key, setting) ?? parts.host.hashes.crypt(key, setting);
  return hashed ?? fail(`Bad argument 2 to ${efun}(): Invalid salt.`);
}

function saltOf({ host }: Uses<"host">, efun: string, salt: string | number, length: number): string {
  if (typeof salt === "number") return randomSalt(host, length);
  return salt.length >= 2 ? salt : fail(`Bad argument 2 to ${efun}(): string too short.`);
}

export const hashEfuns = {
  crypt: (parts, password, salt) => hashPassword(parts, "crypt", password, saltOf(parts, "crypt", salt, 2)),

  md5_crypt(parts, password, salt) {
    const setting = saltOf(parts, "md5_crypt", salt, 8).replace(/^\$apr1\$/, "");
    return hashPassword(parts, "md5_crypt", password, `$apr1$${setting}`);
  },

  hash: (parts, method, message, rounds) =>
    iteratedDigest(parts, "hash", ALGORITHMS[method - 1] ?? unknownMethod("hash", method), message, rounds),

  hmac(parts, method, key, message) {
    const algorithm = ALGORITHMS[method - 1] ?? unknownMethod("hmac", method);
    const digest = parts.host.hashes.hmac(algorithm, bytesOf(parts, "hmac", key), bytesOf(parts, "hmac", message));
    return toHex(digest ?? unknownMethod("hmac", method));
  },

  md5: (parts, message, rounds) => iteratedDigest(parts, "md5", "md5", message, rounds),

  sha1: (parts, message, rounds) => iteratedDigest(parts, "sha1", "sha1", message, rounds),
} satisfies Efuns<"host" | "world">;

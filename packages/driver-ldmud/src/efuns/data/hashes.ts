import { bcrypt, chargeForLength, randomSalt, toHex } from "@lpcc/data";
import { encodeUtf8 } from "@lpcc/host";
import { Bytes, fail, isInt, type Value } from "@lpcc/runtime";
import type { LdmudDriver } from "../../create-driver.ts";
import type { Efuns } from "../types.ts";
import { lowByteOf } from "./conversions.ts";

type Message = string | Bytes | Value[];

/** From `TLS_HASH_SHA1`, which is 1, on. */
const ALGORITHMS = ["sha1", "sha224", "sha256", "sha384", "sha512", "md5", "ripemd160"];
const TICKS_PER_DIGEST = 10;

function bytesOf(driver: LdmudDriver, efun: string, message: Message): Uint8Array {
  if (message instanceof Bytes) return message.data;
  chargeForLength(driver.world, message.length);
  if (typeof message === "string") return encodeUtf8(message);
  return Uint8Array.from(message, (code) =>
    isInt(code) ? lowByteOf(code) : fail(`Bad argument to ${efun}(): got mixed*, expected string/int*.`),
  );
}

function unknownMethod(efun: string, method: number | string): never {
  return fail(`Bad argument 1 to ${efun}(): hash function ${method} unknown or unsupported.`);
}

function iteratedDigest(driver: LdmudDriver, efun: string, algorithm: string, message: Message, rounds = 1): string {
  if (rounds < 1)
    fail(`Bad argument ${efun === "hash" ? 3 : 2} to ${efun}(): expected a number > 0, but got ${rounds}`);
  let digest = bytesOf(driver, efun, message);
  for (let round = 0; round < rounds; round++) {
    driver.world.bill(TICKS_PER_DIGEST);
    digest = driver.host.hashes.digest(algorithm, digest) ?? unknownMethod(efun, algorithm);
  }
  return toHex(digest);
}

function hashPassword(driver: LdmudDriver, efun: string, password: string | Bytes, setting: string): string {
  const bytes = bytesOf(driver, efun, password);
  const end = bytes.indexOf(0);
  const key = end < 0 ? bytes : bytes.subarray(0, end);
  const hashed = bcrypt(driver.world, key, setting) ?? driver.host.hashes.crypt(key, setting);
  return hashed ?? fail(`Bad argument 2 to ${efun}(): Invalid salt.`);
}

function saltOf({ host }: LdmudDriver, efun: string, salt: string | number, length: number): string {
  if (typeof salt === "number") return randomSalt(host, length);
  return salt.length >= 2 ? salt : fail(`Bad argument 2 to ${efun}(): string too short.`);
}

export const hashEfuns = {
  crypt: (driver, password, salt) => hashPassword(driver, "crypt", password, saltOf(driver, "crypt", salt, 2)),

  md5_crypt(driver, password, salt) {
    const setting = saltOf(driver, "md5_crypt", salt, 8).replace(/^\$apr1\$/, "");
    return hashPassword(driver, "md5_crypt", password, `$apr1$${setting}`);
  },

  hash: (driver, method, message, rounds) =>
    iteratedDigest(driver, "hash", ALGORITHMS[method - 1] ?? unknownMethod("hash", method), message, rounds),

  hmac(driver, method, key, message) {
    const algorithm = ALGORITHMS[method - 1] ?? unknownMethod("hmac", method);
    const digest = driver.host.hashes.hmac(algorithm, bytesOf(driver, "hmac", key), bytesOf(driver, "hmac", message));
    return toHex(digest ?? unknownMethod("hmac", method));
  },

  md5: (driver, message, rounds) => iteratedDigest(driver, "md5", "md5", message, rounds),

  sha1: (driver, message, rounds) => iteratedDigest(driver, "sha1", "sha1", message, rounds),
} satisfies Partial<Efuns>;

import { bcrypt, chargeForLength, randomSalt } from "@lpcc/data";
import { type ByteBuffer, fail } from "@lpcc/runtime";
import type { Efuns, Uses } from "../types.ts";
import { bytesOf } from "./buffers.ts";
import { md4 } from "./libraries.cjs";
import { oldCrypt } from "./old-crypt.ts";

const ALGORITHMS = new Set([
  ..."md5 ripemd160 sha1 sha224 sha256 sha384 sha512".split(" "),
  ..."sha3-224 sha3-256 sha3-384 sha3-512 blake2b512 blake2s256 sm3".split(" "),
]);
const LONGEST_OLD_PASSWORD = 8192;
const DES_ALPHABET = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const CRC_POLYNOMIAL = 0xedb88320;

const CRC_OF_BYTE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIAL : 0);
  return remainder;
});

function digest({ world, host }: Uses<"host" | "world">, name: string, source: string | ByteBuffer): string {
  const data = typeof source === "string" ? source : source.data;
  const algorithm = ALGORITHMS.has(name) ? name : name.toLowerCase();
  chargeForLength(world, data.length);
  if (algorithm === "md4") return md4().hex(bytesOf(source));
  const digested = ALGORITHMS.has(algorithm) ? host.hashes.hexDigest(algorithm, data) : undefined;
  return digested ?? fail(`hash() unknown hash type: ${name}`);
}

/** A salt that names no known method gets a fresh one. */
function settingOf({ host, traits }: Uses<"host" | "traits">, salt: string | number): string {
  if (typeof salt === "string" && /^\$([156]|2[axy])\$/.test(salt)) return salt;
  if (typeof salt === "string" && /^[^$]./s.test(salt)) return salt.slice(0, 2);
  return traits.freshPasswords === "des" ? randomSalt(host, 2) : `$6$${randomSalt(host, 16)}`;
}

/** The driver takes salt characters from outside DES's alphabet too, and keeps six bits of each. */
function desCrypt({ host }: Uses<"host">, password: Uint8Array, salt: string): string | undefined {
  if (/[\n:\P{ASCII}]/u.test(salt)) return undefined;
  const equivalent = salt.replace(/./gs, (character) => {
    const start = character >= "a" ? "a" : character >= "A" ? "A" : ".";
    return DES_ALPHABET[(DES_ALPHABET.indexOf(start) + character.charCodeAt(0) - start.charCodeAt(0)) & 0x3f];
  });
  return host.hashes.crypt(password, equivalent)?.replace(/^../, () => salt);
}

function systemCrypt(
  parts: Uses<"host" | "codec" | "world" | "traits">,
  password: string,
  salt: string | number,
): string {
  const [bytes, setting] = [parts.codec.encode(password), settingOf(parts, salt)];
  const hashed = setting.startsWith("$")
    ? (bcrypt(parts.world, bytes, setting) ?? parts.host.hashes.crypt(bytes, setting))
    : desCrypt(parts, bytes, setting);
  return hashed ?? fail("Error in crypt(), check your salt");
}

function customCrypt(
  { world, host, codec }: Uses<"host" | "codec" | "world">,
  efun: string,
  password: string,
  salt: string | number,
): string {
  const setting = typeof salt === "string" && salt.length >= 2 ? salt : randomSalt(host, 8);
  // Each byte adds eleven rounds.
  if (password.length + setting.length > LONGEST_OLD_PASSWORD) fail(`${efun}(): The password or the salt is too long.`);
  world.charge(6000 + 11 * (password.length + setting.length));
  return oldCrypt(codec.encode(password), codec.encode(setting));
}

export const hashEfuns = {
  crypt(parts, password, salt) {
    // A password that was saved as SHA-512 can still be checked once the option is on.
    const isCustom = parts.traits.hasCustomCrypt && !`${salt}`.startsWith("$6$");
    return isCustom ? customCrypt(parts, "crypt", password, salt) : systemCrypt(parts, password, salt);
  },

  oldcrypt: (parts, password, salt) =>
    parts.traits.hasCustomCrypt ? systemCrypt(parts, password, salt) : customCrypt(parts, "oldcrypt", password, salt),

  crc32({ world }, source) {
    const bytes = bytesOf(source);
    chargeForLength(world, bytes.length);
    return bytes.reduce((crc, byte) => CRC_OF_BYTE[(crc ^ byte) & 0xff] ^ (crc >>> 8), -1) >>> 0;
  },

  hash: digest,

  sha1: (parts, source) => digest(parts, "sha1", source),
} satisfies Efuns<"traits" | "host" | "codec" | "world">;

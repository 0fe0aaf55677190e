import { encodeUtf8, type Hashes } from "@lpcc/host";
import { desCrypt } from "./libraries.cjs";

/** As in libxcrypt. The work of SHA-crypt grows with the square of the length. */
const MAX_PASSWORD_BYTES = 511;
const ALPHABET = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const MD5_ROUNDS = 1000;
/** The bytes of the digest that make each group of characters. */
const MD5_GROUPS = [[0, 6, 12], [1, 7, 13], [2, 8, 14], [3, 9, 15], [4, 10, 5], [11]];
const DEFAULT_ROUNDS = 5000;
const MIN_ROUNDS = 1000;
/** The format allows a thousand times as many, which would stop the game for an hour. */
const MAX_ROUNDS = 1_000_000;

type HashFunction = (algorithm: "md5" | "sha256" | "sha512", pieces: readonly Uint8Array[]) => Uint8Array;
type Digest = (pieces: readonly Uint8Array[]) => Uint8Array;

/** crypt(3), over a host's own hash functions. */
export function cryptWith(hash: HashFunction): Hashes["crypt"] {
  return (password, setting) => {
    if (/^[./0-9A-Za-z]{2}/.test(setting)) return desCrypt()([...password.subarray(0, 8)], setting.slice(0, 2));
    if (password.length > MAX_PASSWORD_BYTES) return undefined;
    return md5Crypt(hash, password, setting) ?? shaCrypt(hash, password, setting);
  };
}

/** The `$1$` scheme, and Apache's `$apr1$`. */
function md5Crypt(hash: HashFunction, password: Uint8Array, setting: string): string | undefined {
  const parts = /^(\$(?:1|apr1)\$)([^$]{0,8})/.exec(setting);
  if (!parts) return undefined;
  const [start, scheme, saltText] = parts;
  const digest: Digest = (pieces) => hash("md5", pieces);
  const salt = Uint8Array.from(saltText, (character) => character.charCodeAt(0));
  const opening = [password, encodeUtf8(scheme), salt, repeatedTo(password.length, digest([password, salt, password]))];
  for (let bits = password.length; bits > 0; bits >>= 1) opening.push(Uint8Array.of(bits & 1 ? 0 : password[0]));
  return `${start}$${encodeGroups(stretch(digest, digest(opening), password, salt, MD5_ROUNDS), MD5_GROUPS)}`;
}

/** The `$5$` and `$6$` schemes, after Ulrich Drepper's specification. */
function shaCrypt(hash: HashFunction, password: Uint8Array, setting: string): string | undefined {
  const parts = /^\$([56])\$(?:rounds=(\d+)\$)?([^$]{0,16})/.exec(setting);
  if (!parts) return undefined;
  const [, scheme, statedRounds, saltText] = parts;
  const rounds = statedRounds ? Math.max(MIN_ROUNDS, Number(statedRounds)) : DEFAULT_ROUNDS;
  if (rounds > MAX_ROUNDS) return undefined;
  const digest: Digest = (pieces) => hash(scheme === "5" ? "sha256" : "sha512", pieces);
  const salt = encodeUtf8(saltText);

  const alternate = digest([password, salt, password]);
  const opening = [password, salt, repeatedTo(password.length, alternate)];
  for (let bits = password.length; bits > 0; bits >>= 1) opening.push(bits & 1 ? alternate : password);
  const first = digest(opening);
  const passwordMask = repeatedTo(password.length, digest(Array(password.length).fill(password)));
  const saltMask = repeatedTo(salt.length, digest(Array(16 + first[0]).fill(salt)));
  const result = stretch(digest, first, passwordMask, saltMask, rounds);
  return `$${scheme}$${statedRounds ? `rounds=${rounds}$` : ""}${saltText}$${encodeGroups(result, shaGroups(result.length))}`;
}

/** The rounds that make a guess slow. They are the same in all these schemes. */
function stretch(
  digest: Digest,
  first: Uint8Array,
  password: Uint8Array,
  salt: Uint8Array,
  rounds: number,
): Uint8Array {
  let result = first;
  for (let round = 0; round < rounds; round++) {
    const middle = [...(round % 3 ? [salt] : []), ...(round % 7 ? [password] : [])];
    result = digest(round & 1 ? [password, ...middle, result] : [result, ...middle, password]);
  }
  return result;
}

function repeatedTo(length: number, bytes: Uint8Array): Uint8Array {
  return Uint8Array.from({ length }, (_, index) => bytes[index % bytes.length]);
}

/** Each group takes a byte from each third of the digest, in a rotating order; one or two bytes are left over. */
function shaGroups(length: number): number[][] {
  const third = Math.floor(length / 3);
  const rotation = length === 64 ? 1 : 2;
  const groups = Array.from({ length: third }, (_, group) =>
    [0, 1, 2].map((place) => group + third * ((place + group * rotation) % 3)),
  );
  return [...groups, length === 64 ? [63] : [31, 30]];
}

/** A group's bytes, the highest first, become one character more than they are, the lowest bits first. */
function encodeGroups(digest: Uint8Array, groups: readonly (readonly number[])[]): string {
  const characters = groups.flatMap((group) => {
    const bits = group.reduce((higher, index) => (higher << 8) | digest[index], 0);
    return Array.from({ length: group.length + 1 }, (_, place) => ALPHABET[(bits >> (6 * place)) & 63]);
  });
  return characters.join("");
}

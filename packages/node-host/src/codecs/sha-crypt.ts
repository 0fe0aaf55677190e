const ALPHABET = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const DEFAULT_ROUNDS = 5000;
const MIN_ROUNDS = 1000;
/** The format allows a thousand times as many, which would stop the game for an hour. */
const MAX_ROUNDS = 1_000_000;

/** The `$5$` and `$6$` schemes of crypt(3), after Ulrich Drepper's specification. */
export function shaCrypt(password: Uint8Array, setting: string): string | undefined {
  const parts = /^\$([56])\$(?:rounds=(\d+)\$)?([^$]{0,16})/.exec(setting);
  if (!parts) return undefined;
  const [, scheme, statedRounds, saltText] = parts;
  const rounds = statedRounds ? Math.max(MIN_ROUNDS, Number(statedRounds)) : DEFAULT_ROUNDS;
  if (rounds > MAX_ROUNDS) return undefined;
  const { hash } = process.getBuiltinModule("node:crypto");
  const digest = (pieces: Uint8Array[]): Buffer =>
    hash(scheme === "5" ? "sha256" : "sha512", Buffer.concat(pieces), "buffer");
  const salt = Buffer.from(saltText);

  const alternate = digest([password, salt, password]);
  const opening = [password, salt, Buffer.alloc(password.length, alternate)];
  for (let bits = password.length; bits > 0; bits >>= 1) opening.push(bits & 1 ? alternate : password);
  let result = digest(opening);
  const passwordMask = Buffer.alloc(password.length, digest(Array(password.length).fill(password)));
  const saltMask = Buffer.alloc(salt.length, digest(Array(16 + result[0]).fill(salt)));
  for (let round = 0; round < rounds; round++) {
    const middle = [...(round % 3 ? [saltMask] : []), ...(round % 7 ? [passwordMask] : [])];
    result = digest(round & 1 ? [passwordMask, ...middle, result] : [result, ...middle, passwordMask]);
  }
  return `$${scheme}$${statedRounds ? `rounds=${rounds}$` : ""}${saltText}$${encodeDigest(result)}`;
}

/** Each group takes a byte from each third of the digest, in a rotating order; one or two bytes are left over. */
function encodeDigest(digest: Buffer): string {
  const third = Math.floor(digest.length / 3);
  const rotation = digest.length === 64 ? 1 : 2;
  let text = "";
  for (let group = 0; group < third; group++) {
    const [high, middle, low] = [0, 1, 2].map((place) => digest[group + third * ((place + group * rotation) % 3)]);
    text += encodeBits((high << 16) | (middle << 8) | low, 4);
  }
  const leftOver = digest.length - third * 3;
  return text + encodeBits(digest.readUIntLE(third * 3, leftOver), leftOver + 1);
}

function encodeBits(bits: number, count: number): string {
  return Array.from({ length: count }, (_, place) => ALPHABET[(bits >> (6 * place)) & 63]).join("");
}

import { createPrivateKey } from "node:crypto";
import { constants, gunzipSync } from "node:zlib";
import { isSaveFile } from "@lpcc/launcher/bundled";

/** A PEM, OpenSSH or PGP header, at the start of a line or followed by a key, as in a string of JSON or LPC. */
const ARMOUR = "-{4,5} ?BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)? ?-{4,5}";
const KEY_AS_TEXT = new RegExp(
  [
    `^${ARMOUR}\\s*$`,
    `${ARMOUR}(?:[^A-Za-z0-9/]|\\\\[rn]){0,80}(?:[A-Za-z0-9+/]{40}|Proc-Type:)`,
    "^PuTTY-User-Key-File-\\d+:",
  ].join("|"),
  "m",
);

/** Larger files are not tried as binary keys. */
const LARGEST_KEY = 64 * 1024;
const DER_SEQUENCE = 0x30;
/** How a PKCS #12 file and a Java key store start, in hexadecimal. */
const KEY_STORE = /^(?:30(?:80|81..|82....)02010330|feedfeed)/;

/** Judges by the content alone, since copies of a key go by any name. */
export function holdsPrivateKey(content: Buffer): boolean {
  const mentionsKey = content.includes("PRIVATE KEY") || content.includes("PuTTY-User-Key");
  if (mentionsKey && KEY_AS_TEXT.test(content.toString("latin1"))) return true;
  if (content.length > LARGEST_KEY) return false;
  return KEY_STORE.test(content.toString("hex", 0, 8)) || (content[0] === DER_SEQUENCE && isBinaryKey(content));
}

function isBinaryKey(key: Buffer): boolean {
  return (["pkcs8", "pkcs1", "sec1"] as const).some((type) => {
    try {
      createPrivateKey({ key, format: "der", type });
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "ERR_MISSING_PASSPHRASE";
    }
  });
}

/** `.ssh` and all in it, and `.env` with its variants and backups, such as `.env.local`, `.env~` and `.envrc`. */
export function hasSecretName(path: string): boolean {
  return /(?:^|\/)\.(?:ssh|env(?:rc)?)(?![a-z])/i.test(path);
}

/** A file such as `production.env`. A mudlib may use that extension too, so it must also set a variable. */
export function isEnvironmentFile(path: string, content: Buffer): boolean {
  return /\.env(?![a-z])[^/]*$/i.test(path) && /^(?:export )?[A-Z_][A-Z\d_]*=/m.test(content.toString("latin1"));
}

/** `password`, `Passwort`, `mail_pass` and their kin, but not `compass` or `passage`. */
const PASSWORD_NAME =
  "(?:\\w{0,40}(?:passw|passphrase|kennwort)\\w{0,40}|(?:\\w{0,40}_)?(?:pass|pwd?|secret)(?:_?hash)?)";
/** A variable that holds a string or a collection of them. Each is a line of its own in a save. */
const PASSWORD_VARIABLE = new RegExp(`^${PASSWORD_NAME} (?:#\\d+)?(?:<\\d+>=)?(?:"[^"]|\\([[{/].*")`, "im");
/** A mapping's key with a string, also in JSON or in a save that is itself saved as a string. */
const PASSWORD_KEY = new RegExp(`"${PASSWORD_NAME}\\\\*": ?\\\\*"[^"\\\\]`, "i");
/** What `crypt()` gives, apart from DES, which looks like any word of 13 letters. */
const PASSWORD_HASH = /\$(?:1|apr1|2[abxy]|5|6|y)\$[^\s"]{0,40}\$[./\w]{22}/;
/** The start of a save that has no first line of the driver's. */
const VARIABLE_LINE = /^\w+ (?:["(]|-?\d)/;

/** Whether a file that is no source holds a password, hashed or not. Backups of a save go by any name. */
export function holdsPassword(path: string, stored: Buffer): boolean {
  const content = expanded(stored);
  const text = content.toString("latin1");
  if (PASSWORD_HASH.test(text)) return true;
  const isSave = isSaveFile(path, content) || VARIABLE_LINE.test(text) || /^\s*\(?[[{]/.test(text);
  return isSave && (PASSWORD_VARIABLE.test(text) || PASSWORD_KEY.test(text));
}

/** FluffOS can compress its saves. */
function expanded(content: Buffer): Buffer {
  try {
    return content[0] === 0x1f ? gunzipSync(content, { finishFlush: constants.Z_SYNC_FLUSH }) : content;
  } catch {
    return content;
  }
}

/** A SQLite database, or one of its logs. */
export function isDatabase(path: string, content: Buffer): boolean {
  return content.toString("latin1", 0, 16) === "SQLite format 3\0" || /\.\w+-(?:wal|shm|journal)$/.test(path);
}

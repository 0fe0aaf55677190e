import { isSaveFile } from "@lpcc/launcher/bundled";

/** Parts of a name that mean a password wherever they stand in it, in several languages. */
const PASSWORD_WORD =
  "passw|passphrase|passcode|kennwort|wachtwoord|motdepasse|contrasena|salasana|losenord|credential";
/** Short words, which must stand alone or after a prefix, so that `compass` and `passage` do not count. */
const SHORT_WORD =
  "(?:\\w{0,40}_|my|user|login|admin|old|new|enc|crypt|crypted|hashed)?(?:pass|pwd?|secret)(?:_?hash)?";
const PASSWORD_NAME = `(?:\\w{0,40}(?:${PASSWORD_WORD})\\w{0,40}|${SHORT_WORD})`;

/** A variable that holds a string or a collection of them. Each is a line of its own in a save. */
const PASSWORD_VARIABLE = new RegExp(`(?:^|\\0)${PASSWORD_NAME} (?:#\\d+)?(?:<\\d+>=)?(?:"[^"]|\\([[{/].*")`, "im");
/** A mapping's key with a string, also in JSON or in a save that is itself saved as a string. */
const PASSWORD_KEY = new RegExp(`"${PASSWORD_NAME}\\\\*": ?\\\\*"[^"\\\\]`, "i");
/** A variable or key such as `hash`, with a digest in hexadecimal or base 64. */
const NAMED_DIGEST = /(?:hash|crypt|digest|auth)\w{0,40}(?: |\\*": ?)(?:<\d+>=)?\\*"[\w+/=$:.]{20,}\\*"/i;
/** A hash that starts with the name of its scheme. */
const MARKED_HASH = /\$(?:1|apr1|2[abxy]?|5|6|7|g?y|sha1|argon2\w+|scrypt|pbkdf2[\w-]*)\$[^\s"]{0,80}\$[.+/\\\w]{22}/;

/** A DES hash has no mark. It is 13 characters, of which the last holds only four bits. */
const DES = "([./A-Za-z\\d]{12}[.26AEIMQUYcgkosw])";
const DES_STRING = new RegExp(`"${DES}\\\\*"`, "g");
const DES_AFTER_NAME = new RegExp(`^\\w+:${DES}(?::|$)`, "gm");
/** Names and paths of that length, such as `SetProperties`. Very few hashes look like them. */
const WORDS = /^(?:[./]*(?:[A-Z][a-z]{2,}|[A-Z]{2,}|[a-z]{2,})(?![a-z])\d*)+$|^[^a-z]*$|^[^A-Z]*$/;

/** The start of a save that has no first line of the driver's, or of JSON. */
const DATA = /^\w+ (?:["(]|-?\d)|^\s*\(?[[{]/;

/** Whether a file that is no source holds a password, hashed or not. Backups of a save go by any name. */
export function holdsPassword(path: string, content: Buffer): boolean {
  const text = content.toString("latin1");
  const hasDes = (place: RegExp): boolean => [...text.matchAll(place)].some(([, hash]) => !WORDS.test(hash));
  if (MARKED_HASH.test(text) || hasDes(DES_AFTER_NAME)) return true;
  // A binary file may be an editor's copy of a save.
  if (!isSaveFile(path, content) && !DATA.test(text) && !content.includes(0)) return false;
  return [PASSWORD_VARIABLE, PASSWORD_KEY, NAMED_DIGEST].some((form) => form.test(text)) || hasDes(DES_STRING);
}

/** Whether a source has a line such as `#define DB_PASSWORD "text"`. A path is no password. */
export function definesPassword(source: Buffer): boolean {
  return /^#\s*define\s+(?:\w*_)?(?:PASSWORD|PASSWD|PASS|PW|SECRET)\d*\s+"[^"/]/m.test(source.toString("latin1"));
}

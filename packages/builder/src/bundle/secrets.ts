import { createPrivateKey } from "node:crypto";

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

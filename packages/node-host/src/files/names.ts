// To the system a file name is bytes, and old mudlibs have names in Latin-1 or GBK. In a name that is not UTF-8, each
// byte from 0x80 up is given as the lone surrogate U+DC00 plus the byte. No UTF-8 name has one, so the way back is clear.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";

const FIRST_SURROGATE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

function textOf(name: Buffer): string {
  if (isUtf8(name)) return name.toString();
  return String.fromCharCode(...Array.from(name, (byte) => (byte < 0x80 ? byte : FIRST_SURROGATE + byte)));
}

function bytesOf(path: string): Buffer {
  const parts = path.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - FIRST_SURROGATE) : Buffer.from(part))),
  );
}

/** The path as `node:fs` must be given it. */
export function native(path: string): string | Buffer {
  return ESCAPED_BYTE.test(path) ? bytesOf(path) : path;
}

export function namesIn(folder: string): string[] {
  // Making a buffer for each name takes longer than reading the folder twice.
  const names = fs.readdirSync(native(folder));
  return names.some((name) => name.includes("\ufffd")) ? fs.readdirSync(native(folder), "buffer").map(textOf) : names;
}

export function realPathOf(path: string): string {
  return fs.realpathSync
    .native(native(path), "latin1")
    .replace(/[^/\\]+/g, (name) => textOf(Buffer.from(name, "latin1")));
}

/** Whether the path spells a UTF-8 name in escaped bytes, which would give a hidden file a second name. */
export function isDisguised(path: string): boolean {
  return ESCAPED_BYTE.test(path) && path.split("/").some((name) => textOf(bytesOf(name)) !== name);
}

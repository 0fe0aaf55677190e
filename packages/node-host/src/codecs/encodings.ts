import { type Charsets, createEncoding } from "@lpcc/codecs";
import type { Encoding } from "@lpcc/host";
import { BoundedCache } from "@lpcc/runtime";
import { iconv } from "../libraries.cjs";

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const charsets: Charsets = {
  latin1: {
    encode: (text) => new Uint8Array(Buffer.from(text.replace(/[\u0100-\u{10ffff}]/gu, "?"), "latin1")),
    decode: (bytes) => asBuffer(bytes).toString("latin1"),
  },

  find(key) {
    // iconv-lite also has these, which are not character sets.
    if (["base64", "hex", "binary"].includes(key) || !iconv().encodingExists(key)) return undefined;
    // To iconv-lite, "big5" is the web's variant. To the C library it is the one that Windows calls code page 950.
    const table = key === "big5" ? "cp950" : key;
    return {
      encode: (text) => new Uint8Array(iconv().encode(text, table)),
      // iconv-lite drops half a unit at the end of UTF-16 without a trace.
      decode: (bytes) =>
        iconv().decode(asBuffer(bytes), table) + (/^(utf16|ucs2)/.test(key) && bytes.length % 2 === 1 ? "\ufffd" : ""),
    };
  },

  // The locale is chosen as the C library chooses it.
  language() {
    const { LC_ALL, LC_CTYPE, LANG } = process.env;
    return (LC_ALL || LC_CTYPE || LANG || "").split("_")[0];
  },
};

/** LDMud names an encoding at every read and write of a file. */
const encodings = new BoundedCache((fullName) => createEncoding(fullName, charsets));

export function findEncoding(fullName: string): Encoding | undefined {
  return encodings.get(fullName);
}

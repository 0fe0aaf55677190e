import { decodeUtf8, type Encoding, encodeUtf8 } from "@lpcc/host";
import { BoundedCache } from "@lpcc/runtime";
import { iconv } from "../libraries.cjs";
import { createTransliterator } from "./transliteration.ts";

/** Both directions put a stand-in for what they cannot convert. */
interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
  /** Whether every character has a code, where that is quicker to tell than by decoding again. */
  holds?(text: string): boolean;
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const utf8: Codec = { encode: encodeUtf8, decode: decodeUtf8, holds: (text) => !/\p{Surrogate}/u.test(text) };
const latin1: Codec = {
  encode: (text) => new Uint8Array(Buffer.from(text.replace(/[\u0100-\u{10ffff}]/gu, "?"), "latin1")),
  decode: (bytes) => asBuffer(bytes).toString("latin1"),
};
const ascii: Codec = {
  encode: (text) => encodeUtf8(text.replace(/[\u0080-\u{10ffff}]/gu, "?")),
  decode: (bytes) => latin1.decode(bytes).replace(/[\u0080-\u00ff]/g, "\ufffd"),
};

const builtIn = new Map<string, Codec>([
  ["utf8", utf8],
  ["ascii", ascii],
  ["usascii", ascii],
  ["ansix341968", ascii],
  ["latin1", latin1],
  ["iso88591", latin1],
]);

function findCodec(name: string): Codec | undefined {
  const key = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  const known = builtIn.get(key);
  if (known) return known;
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
}

/** "ASCII//TRANSLIT" spells "é" as "e", and "ASCII//IGNORE" leaves it out. */
export function createEncoding(fullName: string): Encoding | undefined {
  const [name, ...suffixes] = fullName.toUpperCase().split("//");
  const codec = findCodec(name);
  if (!codec) return undefined;
  const ignores = suffixes.includes("IGNORE");
  const substitute = suffixes.includes("TRANSLIT") ? createTransliterator() : ignores ? () => "" : undefined;
  const survives = (text: string): boolean => codec.decode(codec.encode(text)) === text;
  const encodeLeniently = (text: string): Uint8Array =>
    codec.encode(
      substitute ? text.replace(/[\u0080-\u{10ffff}]/gu, (one) => (survives(one) ? one : substitute(one))) : text,
    );
  return {
    encodeLeniently,
    encode(text) {
      const bytes = encodeLeniently(text);
      return substitute || (codec.holds?.(text) ?? codec.decode(bytes) === text) ? bytes : undefined;
    },
    decodeLeniently: codec.decode,
    decode(bytes) {
      const text = codec.decode(bytes);
      if (!text.includes("\ufffd") || Buffer.compare(codec.encode(text), bytes) === 0) return text;
      return ignores ? text.replaceAll("\ufffd", "") : undefined;
    },
  };
}

/** LDMud names an encoding at every read and write of a file. */
const encodings = new BoundedCache(createEncoding);

export function findEncoding(fullName: string): Encoding | undefined {
  return encodings.get(fullName);
}

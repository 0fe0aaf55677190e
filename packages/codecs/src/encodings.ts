import { decodeUtf8, type Encoding, encodeUtf8 } from "@lpcc/host";
import { createTransliterator } from "./transliteration.ts";

/** Both directions put a stand-in for what they cannot convert. */
export interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
  /** Whether every character has a code, where that is quicker to tell than by decoding again. */
  holds?(text: string): boolean;
}

/** The character sets of a host. */
export interface Charsets {
  readonly latin1: Codec;
  /** Any other but UTF-8 and ASCII. `key` is the name in lower case, with only its letters and digits. */
  find(key: string): Codec | undefined;
  /** Whose spellings `//TRANSLIT` uses, such as "de". */
  language(): string;
}

const utf8: Codec = { encode: encodeUtf8, decode: decodeUtf8, holds: (text) => !/\p{Surrogate}/u.test(text) };

function findCodec(name: string, { latin1, find }: Charsets): Codec | undefined {
  const key = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (key === "utf8") return utf8;
  if (["latin1", "iso88591"].includes(key)) return latin1;
  if (!["ascii", "usascii", "ansix341968"].includes(key)) return find(key);
  return {
    encode: (text) => encodeUtf8(text.replace(/[\u0080-\u{10ffff}]/gu, "?")),
    decode: (bytes) => latin1.decode(bytes).replace(/[\u0080-\u00ff]/g, "\ufffd"),
  };
}

/** "ASCII//TRANSLIT" spells "é" as "e", and "ASCII//IGNORE" leaves it out. */
export function createEncoding(fullName: string, charsets: Charsets): Encoding | undefined {
  const [name, ...suffixes] = fullName.toUpperCase().split("//");
  const codec = findCodec(name, charsets);
  if (!codec) return undefined;
  const ignores = suffixes.includes("IGNORE");
  const transliterates = suffixes.includes("TRANSLIT");
  const substitute = transliterates ? createTransliterator(charsets.language()) : ignores ? () => "" : undefined;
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
      if (!text.includes("\ufffd") || areEqual(codec.encode(text), bytes)) return text;
      return ignores ? text.replaceAll("\ufffd", "") : undefined;
    },
  };
}

function areEqual(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

import type { Charsets, Codec } from "@lpcc/codecs";

const QUESTION_MARK = 0x3f;
/** A call takes only so many arguments. */
const CHUNK_BYTES = 8192;

/** From a name's letters and digits to a label that `TextDecoder` knows. */
const LABELS: readonly (readonly [RegExp, string])[] = [
  [/^(?:cp|windows)(874|125\d)$/, "windows-$1"],
  [/^koi8([ru])$/, "koi8-$1"],
  [/^euc(jp|kr)$/, "euc-$1"],
  [/^(?:cp936|euccn)$/, "gbk"],
  [/^(?:cp950|big5hkscs)$/, "big5"],
  [/^cp949$/, "euc-kr"],
  [/^(?:cp932|shiftjis)$/, "shift_jis"],
  [/^latin9$/, "iso-8859-15"],
  [/^(?:utf16|ucs2)(le|be)$/, "utf-16$1"],
];

/** The browser takes this name to mean Windows' code page 1252, so it is done by hand. */
export const latin1: Codec = {
  encode: (text) => Uint8Array.from(text, (one) => (one > "\xff" ? QUESTION_MARK : one.charCodeAt(0))),
  decode(bytes) {
    let text = "";
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK_BYTES));
    }
    return text;
  },
};

type Decode = Codec["decode"];

function decoderOf(label: string): Decode | undefined {
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A browser can only decode. So each code of one or two bytes is decoded once, and looked up from then on. */
function encoderFrom(decode: Decode): Codec["encode"] {
  const codes = new Map<string, readonly number[]>();
  const learn = (...code: number[]): boolean => {
    const character = decode(Uint8Array.from(code));
    const isValid = !character.includes("\ufffd");
    if (isValid && !codes.has(character)) codes.set(character, code);
    return isValid;
  };
  return (text) => {
    if (codes.size === 0) {
      const bytes = Array.from({ length: 256 }, (_, byte) => byte);
      // Codes that start below 0xA1 are extensions, and come last where a character has two.
      const leads = [...bytes.slice(0xa1), ...bytes.slice(0, 0xa1)].filter((byte) => !learn(byte));
      for (const lead of leads) for (const trail of bytes.slice(0x40)) learn(lead, trail);
    }
    return Uint8Array.from([...text].flatMap((character) => codes.get(character) ?? QUESTION_MARK));
  };
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const units = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) units.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
  return new Uint8Array(units.buffer);
}

/** The browser has the tables, which would otherwise add 150 kB to every page. */
export const charsets: Charsets = {
  latin1,
  find(key) {
    const label = LABELS.reduce((name, [pattern, replacement]) => name.replace(pattern, replacement), key);
    const decode = decoderOf(label);
    if (!decode) return undefined;
    if (!label.startsWith("utf-16")) return { decode, encode: encoderFrom(decode) };
    return { decode, encode: (text) => encodeUtf16(text, label.endsWith("le")) };
  },
  language: () => Intl.DateTimeFormat().resolvedOptions().locale.split("-")[0],
};

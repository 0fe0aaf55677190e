/** A decoded file. Its tokens are cached for as long as this object lives, so hand the same one out again. */
export interface SourceFile {
  /** Relative to the mudlib, without a leading slash. */
  readonly path: string;
  /** With `\n` for every line end, and without a byte order mark or a trailing Ctrl-Z. */
  readonly text: string;
  /** How the bytes were read. Where no encoding fits, it is "damaged" and the bad bytes read as U+FFFD. */
  readonly decoding: "ascii" | "utf-8" | "declared" | "fallback" | "utf-16" | "damaged" | "unknown-encoding";
  /** The encoding's name, where one was asked for. */
  readonly encoding: string | undefined;
  /** What was removed or changed on the way, which a C driver may not take. */
  readonly quirks: readonly ("byte-order-mark" | "cr-line-ends" | "ctrl-z")[];
}

export interface Encodings {
  /** What the mudlib says this file is, as LDMud's `H_FILE_ENCODING` does. */
  readonly declared?: string | undefined;
  /** `--encoding`: for a file that is not valid UTF-8. */
  readonly fallback?: string | undefined;
  /** Supplies the decoders of those two. Without it, both count as unknown. */
  readonly find?: (name: string) => { decodeLeniently(bytes: Uint8Array): string } | undefined;
}

type Decoded = Pick<SourceFile, "text" | "decoding" | "encoding">;

type Choice = Pick<SourceFile, "decoding" | "encoding">;

const KEEPS_MARK = { ignoreBOM: true };
const lenientUtf8 = new TextDecoder("utf-8", KEEPS_MARK);
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** Decodes a file as people save it. It never throws: `parse` reports what could not be read. */
export function decodeSource(path: string, content: Uint8Array | string, encodings: Encodings = {}): SourceFile {
  const decoded: Decoded =
    typeof content === "string"
      ? { text: content, decoding: "declared", encoding: undefined }
      : decode(content, encodings);
  const quirks: SourceFile["quirks"][number][] = [];
  let { text } = decoded;
  if (text.startsWith("\ufeff")) {
    text = text.slice(1);
    quirks.push("byte-order-mark");
  }
  if (text.includes("\r")) {
    // In a file that has line feeds, a lone CR is a character of its line, as it is for the C drivers.
    const onlyCarriageReturns = !text.includes("\n");
    if (onlyCarriageReturns) quirks.push("cr-line-ends");
    text = text.replaceAll(onlyCarriageReturns ? "\r" : "\r\n", "\n");
  }
  const end = endBeforeCtrlZ(text);
  if (end < text.length) {
    text = text.slice(0, end);
    quirks.push("ctrl-z");
  }
  return { path, text, decoding: decoded.decoding, encoding: decoded.encoding, quirks };
}

function decode(bytes: Uint8Array, encodings: Encodings): Decoded {
  const { decoding, encoding } = chooseEncoding(bytes, encodings);
  if (encoding === undefined || decoding === "utf-16") {
    const text = (encoding ? new TextDecoder(encoding, KEEPS_MARK) : lenientUtf8).decode(bytes);
    return { text, decoding: decoding !== "damaged" && text.length === bytes.length ? "ascii" : decoding, encoding };
  }
  const text = encodings.find?.(encoding)?.decodeLeniently(bytes);
  if (text === undefined) return { text: "", decoding: "unknown-encoding", encoding };
  return { text, decoding: text.includes("\ufffd") ? "damaged" : decoding, encoding };
}

/** The table of docs/source-files.md. An encoding is used only if the file, the mudlib or the user names it; the default is UTF-8. */
function chooseEncoding(bytes: Uint8Array, { declared = "ascii", fallback }: Encodings): Choice {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe)) return { decoding: "utf-16", encoding: "utf-16le" };
  if (startsWith(0xfe, 0xff)) return { decoding: "utf-16", encoding: "utf-16be" };
  const hasUtf8Mark = startsWith(0xef, 0xbb, 0xbf);
  if (!hasUtf8Mark && !/^(utf-?8|(us-)?ascii)/i.test(declared)) return { decoding: "declared", encoding: declared };
  if (isUtf8(bytes)) return { decoding: /^utf-?8/i.test(declared) ? "declared" : "utf-8", encoding: undefined };
  if (!hasUtf8Mark && fallback !== undefined) return { decoding: "fallback", encoding: fallback };
  return { decoding: "damaged", encoding: undefined };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    strictUtf8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** DOS editors end a file with Ctrl-Z, and later tools may add a line end after it. */
function endBeforeCtrlZ(text: string): number {
  let end = text.length;
  for (let index = text.length - 1; index >= 0; index--) {
    if (text[index] === "\x1a") end = index;
    else if (text[index] !== "\n") break;
  }
  return end;
}

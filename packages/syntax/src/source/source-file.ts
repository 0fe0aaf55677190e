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

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenientUtf8 = new TextDecoder("utf-8", { ignoreBOM: true });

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

function decode(bytes: Uint8Array, { declared, fallback, find }: Encodings): Decoded {
  const utf16 = utf16Variant(bytes);
  if (utf16 !== undefined)
    return { text: new TextDecoder(utf16, { ignoreBOM: true }).decode(bytes), decoding: "utf-16", encoding: utf16 };
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declaresUnicode = declared !== undefined && /^utf-?8/i.test(declared);
  if (declared !== undefined && !declaresUnicode && !hasUtf8Mark && !/^(us-)?ascii/i.test(declared)) {
    return decodeNamed(bytes, declared, "declared", find);
  }
  try {
    const text = strictUtf8.decode(bytes);
    const decoding = text.length === bytes.length ? "ascii" : declaresUnicode ? "declared" : "utf-8";
    return { text, decoding, encoding: undefined };
  } catch {
    if (fallback !== undefined && !hasUtf8Mark) return decodeNamed(bytes, fallback, "fallback", find);
    return { text: lenientUtf8.decode(bytes), decoding: "damaged", encoding: undefined };
  }
}

function decodeNamed(
  bytes: Uint8Array,
  encoding: string,
  decoding: "declared" | "fallback",
  find: Encodings["find"],
): Decoded {
  const text = find?.(encoding)?.decodeLeniently(bytes);
  if (text === undefined) return { text: "", decoding: "unknown-encoding", encoding };
  return { text, decoding: text.includes("\ufffd") ? "damaged" : decoding, encoding };
}

function utf16Variant(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return undefined;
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

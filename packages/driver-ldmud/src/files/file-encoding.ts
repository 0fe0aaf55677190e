import type { Encoding, FileSystem, Host } from "@lpcc/host";
import { fail } from "@lpcc/runtime";
import { PIECE_BYTES, readPieces } from "@lpcc/runtime/files";
import type { Rulings } from "../compiling/rulings.ts";
import type { Settings } from "../settings/settings.ts";

const INVALID = "\ufffd";

export interface DecodedText {
  readonly text: string;
  /** Where the first invalid sequence stands in `text`; the driver only minds it if it has to read that far. */
  readonly invalidAt: number;
}

interface EncodingParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly rulings: Rulings;
}

export function encodingNamed({ host }: EncodingParts, name: string, given = name): Encoding {
  return host.encoding(name) ?? fail(`Unsupported encoding '${given}'.`);
}

/** Reads the text of one file. It asks the encoding hook once, however many pieces it decodes. */
export class FileDecoder {
  private readonly encoding: Encoding;
  /** To try before `encoding`. */
  private readonly preferred: Encoding | undefined;
  private readonly mode: string | undefined;

  /** Without a hook the C driver takes only ASCII. `--encoding` stands for UTF-8 and, failing that, the one it names. */
  constructor(parts: EncodingParts, path: string, given?: string) {
    const named = given ?? parts.rulings.encodingOf(path, false);
    const fallback = parts.settings.encoding;
    const [name, mode] = (named ?? fallback ?? "ascii").toUpperCase().split("//");
    this.encoding = encodingNamed(parts, name, named);
    this.preferred = named === undefined && fallback !== null ? encodingNamed(parts, "UTF-8") : undefined;
    this.mode = mode;
  }

  decode(bytes: Uint8Array): DecodedText {
    const { encoding, preferred, mode } = this;
    const text = preferred?.decode(bytes) ?? encoding.decode(bytes);
    if (text !== undefined) return { text, invalidAt: Number.POSITIVE_INFINITY };
    const repaired = encoding.decodeLeniently(bytes);
    if (mode === "IGNORE") return { text: repaired.replaceAll(INVALID, ""), invalidAt: Number.POSITIVE_INFINITY };
    return { text: repaired, invalidAt: mode === "REPLACE" ? Number.POSITIVE_INFINITY : repaired.indexOf(INVALID) };
  }

  /** `firstBytes` are the file's first `PIECE_BYTES`. */
  *decodePieces(files: FileSystem, path: string, firstBytes: Uint8Array): Generator<DecodedText> {
    for (const bytes of this.piecesOf(files, path, firstBytes)) {
      if (bytes) yield this.decode(bytes);
    }
  }

  private piecesOf(files: FileSystem, path: string, firstBytes: Uint8Array): Iterable<Uint8Array | undefined> {
    if (firstBytes.length < PIECE_BYTES) return [firstBytes];
    // UTF-16 and UTF-32 do not extend ASCII, so there is no telling from one byte where they can be cut.
    const canBeCut = this.encoding.encodeLeniently("\n").length === 1;
    return canBeCut ? readPieces(files, path, firstBytes) : [files.read(path)];
  }
}

export function encodeFile(parts: EncodingParts, path: string, text: string, given: string | undefined): Uint8Array {
  const name = given ?? parts.rulings.encodingOf(path, false) ?? parts.settings.encoding ?? "ascii";
  return encodingNamed(parts, name).encode(text) ?? fail("Invalid or incomplete multibyte or wide character.");
}

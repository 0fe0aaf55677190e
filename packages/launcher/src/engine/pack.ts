import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { makeFolder } from "./cache-file.ts";

export interface PackEntry {
  /** Any text that tells the entry's user whether it still fits. */
  readonly version: string;
  readonly pieces: readonly (string | Uint8Array)[];
}

/** Has no pieces. It takes the place of an entry that is damaged, so that its name is still listed. */
export const EMPTY_ENTRY: PackEntry = { version: "", pieces: [] };

type Piece = readonly [start: number, length: number, checksum: number];
type Row = readonly [name: string, version: string, pieces: readonly Piece[]];

/** A pack of another format is ignored. */
const FORMAT = 1;
/** The file ends with the length of its index and the index's checksum. */
const TRAILER_BYTES = 8;
const NOTHING = Buffer.alloc(0);

/**
 * Many named entries in one file, followed by an index in JSON. Only the pieces that are asked for are read, and each is
 * checked against a checksum. The file is never changed, only replaced as a whole.
 */
export class Pack {
  private readonly file: string;
  private rows = new Map<string, Row>();
  /** The status of the file that `rows` came from. */
  private indexed = "";
  /** Open only until the running execution ends, so that another process can replace the file. Null if there is none. */
  private descriptor: number | null | undefined;

  constructor(file: string) {
    this.file = file;
  }

  names(): string[] {
    return [...this.index().keys()];
  }

  /** Undefined if there is no such entry. */
  versionOf(name: string): string | undefined {
    return this.index().get(name)?.[1];
  }

  /** Undefined if it is missing or damaged. */
  piece(name: string, number: number): Buffer | undefined {
    const piece = this.index().get(name)?.[2][number];
    return piece && this.read(piece);
  }

  /** Replaces the file with one of these entries. `newer` gives those that are not to be copied from the old one. */
  rewrite(names: readonly string[], newer: (name: string) => PackEntry | undefined): void {
    const temporary = `${this.file}.${process.pid}`;
    makeFolder(dirname(this.file));
    try {
      writePack(temporary, names.toSorted(), (name) => newer(name) ?? this.copyOf(name));
      this.close();
      renameSync(temporary, this.file);
    } finally {
      rmSync(temporary, { force: true });
    }
  }

  private copyOf(name: string): PackEntry {
    const [, version = "", places = []] = this.index().get(name) ?? [];
    const pieces = places.map((place) => this.read(place));
    return pieces.every((piece) => piece !== undefined) ? { version, pieces } : EMPTY_ENTRY;
  }

  private index(): ReadonlyMap<string, Row> {
    if (this.descriptor !== undefined) return this.rows;
    this.descriptor = null;
    queueMicrotask(() => this.close());
    try {
      this.descriptor = openSync(this.file, "r");
      const { size, ctimeMs, ino } = fstatSync(this.descriptor);
      const status = `${size} ${ctimeMs} ${ino}`;
      if (status !== this.indexed) this.rows = new Map(this.readIndex(size).map((row) => [row[0], row]));
      this.indexed = status;
    } catch {
      // Without a pack that can be read, its users do their work again.
      this.rows.clear();
      this.indexed = "";
    }
    return this.rows;
  }

  private readIndex(size: number): Row[] {
    const trailer = this.bytesAt(size - TRAILER_BYTES, TRAILER_BYTES);
    const length = trailer.readUInt32LE(0);
    const index = this.read([size - TRAILER_BYTES - length, length, trailer.readUInt32LE(4)]);
    if (!index) return [];
    const { format, rows }: { format: number; rows: Row[] } = JSON.parse(index.toString());
    return format === FORMAT ? rows : [];
  }

  /** Undefined if it is damaged. */
  private read([start, length, checksum]: Piece): Buffer | undefined {
    const bytes = this.bytesAt(start, length);
    return bytes.length === length && crc32(bytes) === checksum ? bytes : undefined;
  }

  private bytesAt(start: number, length: number): Buffer {
    if (typeof this.descriptor !== "number" || start < 0) return NOTHING;
    const bytes = Buffer.allocUnsafeSlow(length);
    return readSync(this.descriptor, bytes, 0, length, start) === length ? bytes : NOTHING;
  }

  private close(): void {
    if (typeof this.descriptor === "number") closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

function writePack(file: string, names: readonly string[], entryOf: (name: string) => PackEntry): void {
  const descriptor = openSync(file, "w");
  let size = 0;
  const add = (content: string | Uint8Array): Piece => {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    writeFileSync(descriptor, bytes);
    size += bytes.length;
    return [size - bytes.length, bytes.length, crc32(bytes)];
  };
  try {
    const rows = names.map((name): Row => {
      const { version, pieces } = entryOf(name);
      return [name, version, pieces.map(add)];
    });
    const [, length, checksum] = add(JSON.stringify({ format: FORMAT, rows }));
    const trailer = Buffer.alloc(TRAILER_BYTES);
    trailer.writeUInt32LE(length, 0);
    trailer.writeUInt32LE(checksum, 4);
    add(trailer);
  } finally {
    closeSync(descriptor);
  }
}

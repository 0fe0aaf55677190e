import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { makeFolder } from "../engine/cache-file.ts";

/** One program in a pack. If it did not compile, its code and `codeDigest` are empty. */
export interface PackedProgram {
  readonly record: Uint8Array;
  readonly code: string | Uint8Array;
  readonly codeDigest: string;
}

type Piece = readonly [start: number, length: number, checksum: number];
type Row = readonly [path: string, codeDigest: string, record: Piece, code: Piece];

/** The file ends with the length of its index and the index's checksum. */
const TRAILER_BYTES = 8;
const NOTHING = Buffer.alloc(0);

/**
 * The records and the code of many programs in one file, followed by an index in JSON. A load reads only its own two
 * pieces, and checks each against a checksum. The file is never changed, only replaced as a whole.
 */
export class ModulePack {
  private readonly file: string;
  private rows = new Map<string, Row>();
  /** The status of the file that `rows` came from. */
  private indexed = "";
  /** Open only until the running execution ends, so that a build can replace the file. Null if there is none. */
  private descriptor: number | null | undefined;

  constructor(file: string) {
    this.file = file;
  }

  paths(): string[] {
    return [...this.index().keys()];
  }

  has(path: string): boolean {
    return this.index().has(path);
  }

  record(path: string): Buffer | undefined {
    const row = this.index().get(path);
    return row && this.read(row[2]);
  }

  code(path: string, codeDigest: string): Buffer | undefined {
    const row = this.index().get(path);
    return row?.[1] === codeDigest ? this.read(row[3]) : undefined;
  }

  /** Replaces the file with one of these programs. `newer` gives those that are not to be copied from the old one. */
  rewrite(paths: readonly string[], newer: (path: string) => PackedProgram | undefined): void {
    const temporary = `${this.file}.${process.pid}`;
    makeFolder(dirname(this.file));
    try {
      writePack(temporary, paths.toSorted(), (path) => newer(path) ?? this.copyOf(path));
      this.close();
      renameSync(temporary, this.file);
    } finally {
      rmSync(temporary, { force: true });
    }
  }

  private copyOf(path: string): PackedProgram {
    const codeDigest = this.index().get(path)?.[1] ?? "";
    const [record, code] = [this.record(path), this.code(path, codeDigest)];
    return record && code ? { record, code, codeDigest } : UNUSABLE;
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
      // Without a pack that can be read, each program is compiled again.
      this.rows.clear();
      this.indexed = "";
    }
    return this.rows;
  }

  private readIndex(size: number): Row[] {
    const trailer = this.bytesAt(size - TRAILER_BYTES, TRAILER_BYTES);
    const length = trailer.readUInt32LE(0);
    const index = this.read([size - TRAILER_BYTES - length, length, trailer.readUInt32LE(4)]);
    return index ? JSON.parse(index.toString()) : [];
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

/** Stands for a program whose output is damaged or outdated. Its path still tells that its files are lpcc's. */
export const UNUSABLE: PackedProgram = { record: NOTHING, code: NOTHING, codeDigest: "" };

function writePack(file: string, paths: readonly string[], programAt: (path: string) => PackedProgram): void {
  const descriptor = openSync(file, "w");
  let size = 0;
  const add = (content: string | Uint8Array): Piece => {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    writeFileSync(descriptor, bytes);
    size += bytes.length;
    return [size - bytes.length, bytes.length, crc32(bytes)];
  };
  try {
    const rows = paths.map((path): Row => {
      const { record, code, codeDigest } = programAt(path);
      return [path, codeDigest, add(record), add(code)];
    });
    const [, length, checksum] = add(JSON.stringify(rows));
    const trailer = Buffer.alloc(TRAILER_BYTES);
    trailer.writeUInt32LE(length, 0);
    trailer.writeUInt32LE(checksum, 4);
    add(trailer);
  } finally {
    closeSync(descriptor);
  }
}

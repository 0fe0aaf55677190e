// A log can be larger than the heap, so an efun that wants a part of a file reads it piece by piece.
import type { FileSystem } from "@lpcc/host";
import { sizeOf } from "./contents.ts";

export const PIECE_BYTES = 65_536;
const MOST_BYTES_PER_CHARACTER = 4;

/** In every encoding that extends ASCII, a space or a control code is never a part of a longer character. */
const isWholeCharacter = (byte: number): boolean => byte <= 0x20;

/** A file from its start, cut only between characters. A file that is missing or empty has no pieces. */
export function* readPieces(
  files: FileSystem,
  path: string,
  firstBytes = files.read(path, 0, PIECE_BYTES),
): Generator<Uint8Array> {
  let start = 0;
  let length = PIECE_BYTES;
  for (let bytes = firstBytes; bytes?.length; bytes = files.read(path, start, length)) {
    if (bytes.length < length) return yield bytes;
    const end = bytes.findLastIndex(isWholeCharacter) + 1;
    if (end > 0) yield bytes.subarray(0, end);
    start += end;
    length = end > 0 ? PIECE_BYTES : 2 * length;
  }
}

/** The end of a file: enough of it that `tailOf` finds more than `characters` characters, if the file has them. */
export function readEnd(files: FileSystem, path: string, characters: number): Uint8Array | undefined {
  const needed = (characters + 1) * MOST_BYTES_PER_CHARACTER;
  const start = Math.max(sizeOf(files.stat(path)) - 2 * needed, 0);
  const bytes = files.read(path, start);
  return start === 0 ? bytes : bytes?.subarray(bytes.subarray(0, needed).findIndex(isWholeCharacter) + 1);
}

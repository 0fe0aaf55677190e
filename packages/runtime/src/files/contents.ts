import { baseNameOf } from "@lpcc/dialects/basics";
import type { FileStatus, FileSystem, HostError } from "@lpcc/host";
import { withoutTrailingSlashes } from "./paths.ts";

export const NO_FILE = -1;
export const FOLDER = -2;

/** The size as `file_size()` gives it. */
export function sizeOf(status: FileStatus | undefined): number {
  if (!status) return NO_FILE;
  return status.kind === "directory" ? FOLDER : status.size;
}

export function toSeconds(milliseconds: number): number {
  return Math.floor(milliseconds / 1000);
}

/** Where a copy or a move of `from` ends up: inside `to` if that is a folder. */
export function targetOf(files: FileSystem, from: string, to: string): string {
  if (files.stat(to)?.kind !== "directory") return to;
  return `${withoutTrailingSlashes(to)}/${baseNameOf(withoutTrailingSlashes(from))}`;
}

/** The offset just past `count` further line ends, or -1 if the text has fewer. */
export function skipLines(text: string, from: number, count: number): number {
  let offset = from;
  for (let line = 0; line < count; line++) {
    offset = text.indexOf("\n", offset) + 1;
    if (offset === 0) return -1;
  }
  return offset;
}

/** The last lines that fit in `limit` characters. */
export function tailOf(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const start = text.length - limit;
  return text.slice(Math.max(skipLines(text, start, 1), start));
}

const REASONS: Readonly<Record<string, readonly [number, string]>> = {
  EPERM: [1, "Operation not permitted"],
  ENOENT: [2, "No such file or directory"],
  EACCES: [13, "Permission denied"],
  ENOTDIR: [20, "Not a directory"],
  EISDIR: [21, "Is a directory"],
  ENOSPC: [28, "No space left on device"],
  EROFS: [30, "Read-only file system"],
  ENAMETOOLONG: [36, "File name too long"],
  EDQUOT: [122, "Disk quota exceeded"],
};

export function isDiskFull({ code }: HostError): boolean {
  return code === "ENOSPC" || code === "EDQUOT";
}

/** The C library's number and words for a POSIX error name. The drivers quote them in their errors. */
export function systemReason(code: string): { number: number; text: string } {
  const [number, text] = REASONS[code] ?? [5, code];
  return { number, text };
}

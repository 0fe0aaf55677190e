import { type FileStatus, normalizePath } from "@lpcc/host";
import type { SourceContent } from "@lpcc/loader";
import type { ReadableFiles } from "@lpcc/memory-host";
import type { PackedArchive } from "./archive.ts";

/** An archive's files, to lay an `OverlayFiles` over. */
export class ArchiveFiles implements ReadableFiles {
  private readonly archive: PackedArchive;
  private readonly statuses = new Map<string, FileStatus>();

  constructor(archive: PackedArchive) {
    this.archive = archive;
  }

  stat(path: string): FileStatus | undefined {
    const { archive, statuses } = this;
    const plain = normalizePath(path);
    if (plain === undefined || !(archive.files.has(plain) || archive.namesIn(plain))) return undefined;
    if (!statuses.has(plain)) statuses.set(plain, archive.statusOf(plain));
    return statuses.get(plain);
  }

  list(path: string): string[] | undefined {
    const plain = normalizePath(path);
    return plain === undefined ? undefined : this.archive.namesIn(plain)?.slice();
  }

  read(path: string, start = 0, length = Infinity): Uint8Array | undefined {
    return this.archive.content(normalizePath(path) ?? "")?.subarray(start, start + length);
  }

  /** A file that the overlay has not changed still has our own status. It need not be unpacked to be recognised. */
  knownContent(overlay: ReadableFiles, path: string): SourceContent | undefined {
    const file = this.archive.files.get(path);
    if (!file || overlay.stat(path) !== this.stat(path)) return undefined;
    return { digest: file[2], read: () => this.archive.content(path) };
  }
}

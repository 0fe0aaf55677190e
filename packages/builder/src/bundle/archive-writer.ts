import { deflateRawSync } from "node:zlib";
import { digest } from "@lpcc/loader";
import type { Catalogue, Extent, Payload } from "../bundled/archive.ts";
import { UsageError } from "../project/usage-error.ts";

/** V8 cannot hold a source text of much more. */
const LONGEST_TEXT = 480 * 1024 * 1024;

export class ArchiveWriter {
  private readonly pieces: string[] = [];
  private readonly extents = new Map<string, Extent>();
  private length = 0;

  /** Equal contents are stored once. */
  add(content: Uint8Array): Extent {
    const key = digest(content);
    const known = this.extents.get(key);
    if (known) return known;
    const packed = deflateRawSync(content);
    if (this.length + (packed.length * 4) / 3 > LONGEST_TEXT) {
      throw new UsageError("the mudlib is too large for one file; leave out its logs and saves with --exclude");
    }
    const piece = packed.toString("base64");
    const extent: Extent = [this.length, this.length + piece.length];
    this.pieces.push(piece);
    this.length += piece.length;
    this.extents.set(key, extent);
    return extent;
  }

  finish(catalogue: Catalogue): Payload {
    const id = digest(catalogue.files.map(([path, [, , contentDigest]]) => `${path}\n${contentDigest}\n`).join(""));
    return { id, catalogue: this.add(Buffer.from(JSON.stringify(catalogue))), text: this.pieces.join("") };
  }
}

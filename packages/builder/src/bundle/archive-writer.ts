import { deflateRawSync } from "node:zlib";
import { UsageError } from "@lpcc/driver-contract";
import type { Catalogue, Extent, Payload } from "@lpcc/launcher/bundled";
import { digest } from "@lpcc/launcher/modules";

/** V8 cannot hold a source text of much more. */
const LONGEST_TEXT = 480 * 1024 * 1024;

/** Half of what deflate can look back on. */
const DICTIONARY_BYTES = 16 * 1024;

export class ArchiveWriter {
  private readonly pieces: string[] = [];
  private readonly extents = new Map<string, Extent>();
  private readonly dictionary: Buffer;
  private readonly dictionaryExtent: Extent;
  private length = 0;

  constructor(samples: readonly Uint8Array[]) {
    const share = Math.floor(DICTIONARY_BYTES / Math.max(1, samples.length));
    this.dictionary = Buffer.concat([Buffer.from(" "), ...samples.map((sample) => sample.subarray(0, share))]);
    this.dictionaryExtent = this.append(this.dictionary);
  }

  /** Equal contents are stored once. */
  add(content: Uint8Array): Extent {
    const key = digest(content);
    const extent = this.extents.get(key) ?? this.append(deflateRawSync(content, { dictionary: this.dictionary }));
    this.extents.set(key, extent);
    return extent;
  }

  finish(catalogue: Catalogue): Payload {
    const id = digest(catalogue.files.map(([path, [, , contentDigest]]) => `${path}\n${contentDigest}\n`).join(""));
    return {
      id,
      catalogue: this.add(Buffer.from(JSON.stringify(catalogue))),
      dictionary: this.dictionaryExtent,
      text: this.pieces.join(""),
    };
  }

  private append(bytes: Buffer): Extent {
    if (this.length + (bytes.length * 4) / 3 > LONGEST_TEXT) {
      throw new UsageError("the mudlib is too large for one file; leave out its logs and saves with --exclude");
    }
    const piece = bytes.toString("base64");
    const start = this.length;
    this.pieces.push(piece);
    this.length += piece.length;
    return [start, this.length];
  }
}

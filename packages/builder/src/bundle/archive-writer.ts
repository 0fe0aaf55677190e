import { deflateRawSync } from "node:zlib";
import { UsageError } from "@lpcc/driver-contract";
import type { Catalogue, Entry, LeftOut, Payload } from "@lpcc/launcher/bundled";
import { digest } from "@lpcc/launcher/modules";

/** V8 cannot hold a source text of much more. */
const LONGEST_TEXT = 480 * 1024 * 1024;

/** Half of what deflate can look back on. */
const DICTIONARY_BYTES = 16 * 1024;

export class ArchiveWriter {
  private readonly texts: string[] = [];
  private readonly entriesByDigest = new Map<string, Entry>();
  private readonly dictionary: Buffer;
  private length = 0;

  constructor(samples: readonly Uint8Array[]) {
    const share = Math.floor(DICTIONARY_BYTES / Math.max(1, samples.length));
    this.dictionary = Buffer.concat([Buffer.from(" "), ...samples.map((sample) => sample.subarray(0, share))]);
  }

  /** Equal contents are stored once. */
  add(content: Uint8Array): Entry {
    const key = digest(content);
    const entry =
      this.entriesByDigest.get(key) ?? this.append(deflateRawSync(content, { dictionary: this.dictionary }));
    this.entriesByDigest.set(key, entry);
    return entry;
  }

  finish(catalogue: Catalogue, leftOut: LeftOut): Payload {
    return {
      id: digest(JSON.stringify(catalogue.files.map(([path, [, , contentDigest]]) => [path, contentDigest]))),
      catalogue: this.add(Buffer.from(JSON.stringify(catalogue))),
      leftOut: this.add(Buffer.from(JSON.stringify(leftOut))),
      dictionary: this.dictionary.toString("base64"),
      entries: this.texts.map((text) => () => text),
    };
  }

  private append(bytes: Buffer): Entry {
    this.length += (bytes.length * 4) / 3;
    if (this.length > LONGEST_TEXT) {
      throw new UsageError("the mudlib is too large for one file; leave out its logs and saves with --exclude");
    }
    return this.texts.push(bytes.toString("base64")) - 1;
  }
}

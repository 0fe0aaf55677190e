import { inflateRawSync } from "node:zlib";
import { type LeftOut, PackedArchive, type Payload } from "@lpcc/world/packed";
import { digest } from "../modules/digest.ts";

export type { ArchivedFile, Catalogue, Entry, LeftOut, Payload } from "@lpcc/world/packed";

/** The archive of a server's bundle. */
export class Archive extends PackedArchive<Buffer> {
  readonly dictionary: Buffer;

  constructor(payload: Payload) {
    const dictionary = Buffer.from(payload.dictionary, "base64");
    super(payload, (packed) => unpackEntry(packed, dictionary));
    this.dictionary = dictionary;
  }

  leftOutMatcher(): (path: string) => boolean {
    const { patterns, paths }: LeftOut = JSON.parse(this.unpack(this.payload.leftOut).toString());
    const expressions = patterns.map((pattern) => new RegExp(pattern));
    const digests = new Set(paths);
    return (path) => digests.has(digest(path)) || expressions.some((expression) => expression.test(path));
  }
}

export function unpackEntry(packed: string, dictionary: Buffer): Buffer {
  return inflateRawSync(Buffer.from(packed, "base64"), { dictionary });
}

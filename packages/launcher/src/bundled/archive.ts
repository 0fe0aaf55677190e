import { inflateRawSync } from "node:zlib";
import { baseNameOf, folderOf } from "@lpcc/dialects/basics";
import type { DriverSetup, ProjectOptions } from "@lpcc/driver-contract";
import { digest } from "../modules/digest.ts";

/** The number of one piece of deflated bytes in the payload. */
export type Entry = number;

/** A sealed source has no content. */
export type ArchivedFile = readonly [size: number, modified: number, digest: string, content?: Entry];

export interface Catalogue {
  readonly setup: DriverSetup;
  readonly options: Pick<ProjectOptions, "encoding" | "offline" | "webPort" | "connections">;
  readonly folders: readonly string[];
  readonly files: readonly (readonly [path: string, file: ArchivedFile])[];
  /** A program that does not compile has no code. */
  readonly modules: readonly (readonly [path: string, parts: readonly [record: Entry, code?: Entry]])[];
}

/** What was kept out of a bundle, as opposed to removed from the mudlib. */
export interface LeftOut {
  /** Regular expressions. */
  readonly patterns: readonly string[];
  /** Digests of paths, so that a bundle does not list the players whose saves it leaves out. */
  readonly paths: readonly string[];
}

/** The mudlib in a bundle. Nothing is unpacked before it is used. */
export interface Payload {
  /** Changes whenever a file does. */
  readonly id: string;
  readonly catalogue: Entry;
  readonly leftOut: Entry;
  /** Typical content, which every entry was deflated against: most are too small to shrink well alone. */
  readonly dictionary: string;
  /** Each returns its base64 text. */
  readonly entries: readonly (() => string)[];
}

export class Archive {
  readonly id: string;
  readonly catalogue: Catalogue;
  readonly files: ReadonlyMap<string, ArchivedFile>;
  /** The time of the newest file, which stands for that of every folder. */
  readonly modified: number;
  readonly dictionary: Buffer;
  private readonly payload: Payload;
  private readonly namesByFolder: ReadonlyMap<string, string[]>;

  constructor(payload: Payload) {
    this.id = payload.id;
    this.payload = payload;
    this.dictionary = Buffer.from(payload.dictionary, "base64");
    this.catalogue = JSON.parse(this.unpack(payload.catalogue).toString());
    const { files, folders } = this.catalogue;
    this.files = new Map(files);
    this.modified = files.reduce((newest, entry) => Math.max(newest, entry[1][1]), 0);
    this.namesByFolder = new Map(["", ...folders].map((folder) => [folder, []]));
    for (const path of [...folders, ...this.files.keys()]) {
      this.namesByFolder.get(folderOf(path))?.push(baseNameOf(path));
    }
  }

  /** Undefined if it is no folder. */
  namesIn(folder: string): readonly string[] | undefined {
    return this.namesByFolder.get(folder);
  }

  content(path: string): Buffer | undefined {
    const entry = this.files.get(path)?.[3];
    return entry === undefined ? undefined : this.unpack(entry);
  }

  packed(entry: Entry): string {
    return this.payload.entries[entry]();
  }

  unpack(entry: Entry): Buffer {
    return unpackEntry(this.packed(entry), this.dictionary);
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

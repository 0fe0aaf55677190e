import { inflateRawSync } from "node:zlib";
import type { DriverSetup, ProjectOptions } from "@lpcc/driver-contract";

/** Where deflated bytes lie in the archive's base64 text. */
export type Extent = readonly [start: number, end: number];

/** A sealed source has no extent. */
export type ArchivedFile = readonly [size: number, modified: number, digest: string, content?: Extent];

export interface Catalogue {
  readonly setup: DriverSetup;
  readonly options: Pick<ProjectOptions, "encoding" | "offline" | "webPort" | "connections">;
  readonly folders: readonly string[];
  readonly files: readonly (readonly [path: string, file: ArchivedFile])[];
  /** A program that does not compile has no code. */
  readonly modules: readonly (readonly [path: string, parts: readonly [record: Extent, code?: Extent]])[];
}

/** The mudlib in a bundle. Nothing is unpacked before it is used. */
export interface Payload {
  /** Changes whenever a file does. */
  readonly id: string;
  readonly catalogue: Extent;
  /** Typical content, which every other entry was deflated against: most are too small to shrink well alone. */
  readonly dictionary: Extent;
  readonly text: string;
}

export class Archive {
  readonly id: string;
  readonly catalogue: Catalogue;
  readonly files: ReadonlyMap<string, ArchivedFile>;
  /** The time of the newest file, which stands for that of every folder. */
  readonly modified: number;
  private readonly text: string;
  private readonly dictionary: Buffer;
  private readonly namesByFolder: ReadonlyMap<string, string[]>;

  constructor({ id, catalogue, dictionary, text }: Payload) {
    this.id = id;
    this.text = text;
    this.dictionary = Buffer.from(text.slice(...dictionary), "base64");
    this.catalogue = JSON.parse(this.unpack(catalogue).toString());
    const { files, folders } = this.catalogue;
    this.files = new Map(files);
    this.modified = files.reduce((newest, entry) => Math.max(newest, entry[1][1]), 0);
    this.namesByFolder = new Map(["", ...folders].map((folder) => [folder, []]));
    for (const path of [...folders, ...this.files.keys()]) {
      this.namesByFolder.get(parentOf(path))?.push(path.slice(path.lastIndexOf("/") + 1));
    }
  }

  /** Undefined if it is no folder. */
  namesIn(folder: string): readonly string[] | undefined {
    return this.namesByFolder.get(folder);
  }

  content(path: string): Buffer | undefined {
    const extent = this.files.get(path)?.[3];
    return extent && this.unpack(extent);
  }

  unpack([start, end]: Extent): Buffer {
    return inflateRawSync(Buffer.from(this.text.slice(start, end), "base64"), { dictionary: this.dictionary });
  }
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

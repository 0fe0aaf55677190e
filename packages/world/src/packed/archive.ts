import { baseNameOf, folderOf } from "@lpcc/dialects/basics";
import type { DriverSetup, ProjectOptions } from "@lpcc/driver-contract";
import { decodeUtf8, type FileStatus } from "@lpcc/host";
import type { ModuleStore } from "@lpcc/loader";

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

/** Reads a payload. `inflate` takes the base64 text of one entry. */
export class PackedArchive<Bytes extends Uint8Array = Uint8Array> {
  readonly id: string;
  readonly catalogue: Catalogue;
  readonly files: ReadonlyMap<string, ArchivedFile>;
  /** The time of the newest file, which stands for that of every folder. */
  readonly modified: number;
  protected readonly payload: Payload;
  private readonly inflate: (packed: string) => Bytes;
  private readonly namesByFolder: ReadonlyMap<string, string[]>;

  constructor(payload: Payload, inflate: (packed: string) => Bytes) {
    this.id = payload.id;
    this.payload = payload;
    this.inflate = inflate;
    this.catalogue = JSON.parse(decodeUtf8(this.unpack(payload.catalogue)));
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

  /** `path` is that of a file or a folder in the archive. */
  statusOf(path: string): FileStatus {
    const file = this.files.get(path);
    const [size, modified] = file ?? [0, this.modified];
    const [kind, mode] = file ? (["file", 0o100644] as const) : (["directory", 0o40755] as const);
    return { kind, size, mode, modified, accessed: modified, changed: modified };
  }

  content(path: string): Bytes | undefined {
    const entry = this.files.get(path)?.[3];
    return entry === undefined ? undefined : this.unpack(entry);
  }

  packed(entry: Entry): string {
    return this.payload.entries[entry]();
  }

  unpack(entry: Entry): Bytes {
    return this.inflate(this.packed(entry));
  }
}

export function shippedModules(archive: PackedArchive): ModuleStore {
  const modules = new Map(archive.catalogue.modules);
  const unpack = (path: string, part: 0 | 1): Uint8Array | undefined => {
    const entry = modules.get(path)?.[part];
    return entry === undefined ? undefined : archive.unpack(entry);
  };
  return {
    isTrusted: true,
    record: (path) => unpack(path, 0),
    code(path) {
      const bytes = unpack(path, 1);
      return bytes && decodeUtf8(bytes);
    },
    save: () => {},
  };
}

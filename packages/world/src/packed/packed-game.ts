import type { Dialect } from "@lpcc/driver-contract";
import type { Host } from "@lpcc/host";
import { type Compiler, MemoryStore } from "@lpcc/loader";
import { type Assembly, type AssemblyOptions, assemble, driverMaker } from "../assemble.ts";
import { addEfuns, Bridge, efunsOfPlugins, type Plugin } from "../bridge/index.ts";
import { PackedArchive, type Payload, shippedModules } from "./archive.ts";
import { ArchiveFiles } from "./archive-files.ts";

/** What `lpcc bundle` hands to the `start` function of a library or a web page. */
export interface PackedContents {
  readonly payload: Payload;
  readonly dialect: Dialect;
  readonly plugins: readonly Plugin[];
  /** A sealed bundle has none. */
  readonly compiler?: () => Compiler;
}

/** Undoes a raw deflate that had a preset dictionary. */
export type Inflate = (deflated: Uint8Array, dictionary: Uint8Array) => Uint8Array;

/** A bundle's mudlib, for a host that has no disk. Any number of worlds can boot from it. */
export class PackedGame {
  readonly archive: PackedArchive;
  /** The host's files must be an overlay on these, as in `new MemoryHost(platform, { files })`. */
  readonly files: ArchiveFiles;
  private readonly contents: PackedContents;

  constructor(contents: PackedContents, inflate: Inflate) {
    const dictionary = fromBase64(contents.payload.dictionary);
    this.contents = contents;
    this.archive = new PackedArchive(contents.payload, (packed) => inflate(fromBase64(packed), dictionary));
    this.files = new ArchiveFiles(this.archive);
  }

  /** Nothing is booted yet. */
  assemble(
    host: Host,
    options: Pick<AssemblyOptions, "platform" | "onOutcome" | "sourceRoot">,
  ): Assembly & { readonly bridge: Bridge } {
    const { dialect, compiler, plugins } = this.contents;
    const { catalogue } = this.archive;
    const assembly = assemble(driverMaker(dialect, catalogue.setup.settings), host, {
      ...options,
      compiler,
      encoding: catalogue.options.encoding,
      stores: [shippedModules(this.archive), new MemoryStore()],
      knownContent: (path) => this.files.knownContent(host.files, path),
      othersWrite: "between-executions",
    });
    const bridge = new Bridge(assembly.driver, dialect, host);
    addEfuns(bridge, efunsOfPlugins(plugins));
    return { ...assembly, bridge };
  }
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

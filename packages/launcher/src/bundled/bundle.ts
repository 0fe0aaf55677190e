import { dirname, join } from "node:path";
import type { ProjectOptions } from "@lpcc/driver-contract";
import type { Compiler, ModuleStore } from "@lpcc/loader";
import { createNodeHost } from "@lpcc/node-host";
import type { DriverMaker } from "../assemble.ts";
import type { DebugOptions } from "../debugging.ts";
import { keepingStore } from "../keeping-store.ts";
import { type ServeOptions, serveWorld } from "../serve-world.ts";
import { adminFilesOver } from "./admin-files.ts";
import { Archive, type Payload } from "./archive.ts";
import { DataFolder, defaultDataFolder } from "./data-folder.ts";
import { type Exported, exportTree } from "./export.ts";
import { LayeredFiles } from "./layered-files.ts";
import { reconcile } from "./upgrade.ts";

/** What the last lines of a bundle hand to its runtime. */
export interface BundleContents {
  /** The bundle's own path. */
  readonly file: string;
  readonly payload: Payload;
  readonly compiler?: () => Compiler;
}

export type BundleFlags = ProjectOptions & DebugOptions & Pick<ServeOptions, "onOutcome">;

export class Bundle {
  readonly archive: Archive;
  readonly folder: DataFolder;
  private readonly contents: BundleContents;

  constructor(contents: BundleContents, dataFolder = defaultDataFolder(contents.file)) {
    this.contents = contents;
    this.archive = new Archive(contents.payload);
    this.folder = new DataFolder(dataFolder);
  }

  export(destination: string): Exported {
    return exportTree(this.openFiles(), this.folder.path, destination);
  }

  serve(makeDriver: DriverMaker, flags: BundleFlags, log: (message: string) => void): Promise<number> {
    const { archive, folder } = this;
    folder.lock();
    const files = this.openFiles();
    for (const note of reconcile(archive, folder, files)) log(note);
    const { encoding, offline, webPort, connections: limits } = { ...archive.catalogue.options, ...flags };
    const adminFiles = adminFilesOver(files, folder.path);
    const host = createNodeHost({ root: folder.path, files, adminFiles, offline, webPort, limits });
    const outDir = join(folder.ownFolder, "modules");
    const recompiled = keepingStore({ root: folder.path, outDir, options: { outDir } }, log);
    return serveWorld(makeDriver, host, {
      ...flags,
      encoding,
      compiler: this.contents.compiler,
      stores: [shippedModules(archive), recompiled],
      knownContent: files.knownContent,
    });
  }

  /** LPC must not reach the JavaScript that this server loads. */
  private openFiles(): LayeredFiles {
    const { file } = this.contents;
    return new LayeredFiles(this.archive, this.folder, [file, join(dirname(file), "node_modules")]);
  }
}

function shippedModules(archive: Archive): ModuleStore {
  const modules = new Map(archive.catalogue.modules);
  const unpack = (path: string, part: 0 | 1): Buffer | undefined => {
    const extent = modules.get(path)?.[part];
    return extent && archive.unpack(extent);
  };
  return { record: (path) => unpack(path, 0), code: (path) => unpack(path, 1)?.toString(), save: () => {} };
}

import { dirname, join } from "node:path";
import { type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import { createNodeHost, readWaitingSaves } from "@lpcc/node-host";
import { kindOf, shownPath } from "@lpcc/project";
import type { DriverMaker } from "@lpcc/world";
import type { Plugin } from "@lpcc/world/bridge";
import { shippedModules } from "@lpcc/world/packed";
import type { DebugOptions } from "../debugging.ts";
import { KeepingStore } from "../keeping-store.ts";
import { type ServeOptions, serveWorld } from "../serve-world.ts";
import { adminFilesOver } from "./admin-files.ts";
import { Archive, type Payload } from "./archive.ts";
import { chooseDataFolder, DataFolder } from "./data-folder.ts";
import { type Exported, exportTree } from "./export.ts";
import { type HiddenFile, hiddenFiles } from "./hidden-files.ts";
import { LayeredFiles } from "./layered-files.ts";
import { lockDataFolder } from "./lock.ts";
import { planUpgrade, upgrade } from "./upgrade.ts";

/** What the last lines of a bundle hand to its runtime. */
export interface BundleContents {
  /** The bundle's own path. */
  readonly file: string;
  readonly payload: Payload;
  readonly plugins?: readonly Plugin[];
  readonly compiler?: ServeOptions["compiler"];
  /** Called once this process holds the data folder, and so may write there. */
  readonly onServing?: () => void;
  readonly startDebugger?: ServeOptions["startDebugger"];
}

export type BundleFlags = ProjectOptions & DebugOptions & Pick<ServeOptions, "metrics" | "onOutcome">;

export class Bundle {
  readonly archive: Archive;
  readonly folder: DataFolder;
  private readonly contents: BundleContents;

  constructor(contents: BundleContents, dataFolder?: string) {
    this.contents = contents;
    this.archive = new Archive(contents.payload);
    this.folder = new DataFolder(dataFolder ?? chooseDataFolder(contents.file, this.archive));
  }

  export(destination: string): Exported {
    const files = this.openFiles();
    // This bundle may not have run on the folder yet.
    const carried = planUpgrade(this.archive, this.folder, files)?.carried ?? [];
    return exportTree(files, [...carried, ...readWaitingSaves(this.folder.path)], this.folder.path, destination);
  }

  /** The bundle's files that the data folder hides. */
  status(): HiddenFile[] {
    const { path } = this.folder;
    if (kindOf(path) !== "folder") throw new UsageError(`there is no data folder at ${shownPath(path)}`);
    return hiddenFiles(this.archive, this.openFiles(), readWaitingSaves(path));
  }

  async serve(makeDriver: DriverMaker, flags: BundleFlags, log: (message: string) => void): Promise<number> {
    const { archive, folder } = this;
    await lockDataFolder(folder, log);
    this.contents.onServing?.();
    const files = this.openFiles();
    files.disk.startSaveQueue(log);
    await files.deletions.foldJournal();
    for (const note of await upgrade(archive, folder, files)) log(note);
    const { encoding, offline, webPort, connections: limits } = { ...archive.catalogue.options, ...flags };
    const adminFiles = adminFilesOver(files, folder.path);
    const host = createNodeHost({ root: folder.path, files, adminFiles, offline, webPort, limits });
    const outDir = join(folder.ownFolder, "modules");
    const output = { root: folder.path, outDir, options: { outDir } };
    const recompiled = new KeepingStore(output, log);
    return serveWorld(makeDriver, host, {
      ...flags,
      encoding,
      output,
      compiler: this.contents.compiler,
      startDebugger: this.contents.startDebugger,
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

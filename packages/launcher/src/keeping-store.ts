import { causeOf } from "@lpcc/driver-contract";
import type { ModuleStore } from "@lpcc/loader";
import { claimOutputFolder, type Output, shownPath } from "@lpcc/project";
import { FolderStore } from "./modules/folder-store.ts";

/** Keeps what a game compiles for its next boot. A folder that cannot be written costs only that. */
export function keepingStore(project: Output, log: (message: string) => void): ModuleStore {
  const folder = new FolderStore(project.outDir);
  let state: "unclaimed" | "writable" | "failed" = "unclaimed";
  return {
    record: (path) => folder.record(path),
    code: (path) => folder.code(path),
    mapUrl: (path) => folder.mapUrl(path),
    save(path, artifact) {
      if (state === "failed") return;
      if (state === "unclaimed") claimOutputFolder(project);
      try {
        folder.save(path, artifact);
        state = "writable";
      } catch (error) {
        state = "failed";
        log(`cannot keep compiled programs in ${shownPath(project.outDir)}: ${causeOf(error)}`);
      }
    },
  };
}

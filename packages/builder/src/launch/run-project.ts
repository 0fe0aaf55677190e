import { pathToFileURL } from "node:url";
import { FolderStore, type ModuleStore } from "@lpcc/loader";
import { createNodeHost } from "@lpcc/server";
import { shownPath } from "../project/host-files.ts";
import { claimOutputFolder } from "../project/output-folder.ts";
import type { Project } from "../project/project.ts";
import { causeOf } from "../project/usage-error.ts";
import type { DebugOptions } from "./debugging.ts";
import { loadDriver } from "./drivers.ts";
import { INSTALLED } from "./installation.ts";
import { type ServeOptions, serveWorld } from "./serve-world.ts";

export async function runProject(
  project: Project,
  options: DebugOptions & Pick<ServeOptions, "onOutcome">,
): Promise<number> {
  const { root, hidden } = project;
  const { offline, webPort, connections, encoding } = project.options;
  const host = createNodeHost({ root, hidden, offline, webPort, limits: connections });
  return serveWorld(await loadDriver(project.setup), host, {
    ...options,
    encoding,
    compiler: INSTALLED.compiler,
    store: keepingStore(project, (message) => host.process.log(message)),
    sourceRoot: `${pathToFileURL(root).href}/`,
  });
}

/** Keeps what a game compiles for its next boot. A folder that cannot be written costs only that. */
export function keepingStore(project: Pick<Project, "root" | "outDir">, log: (message: string) => void): ModuleStore {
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
        log(`lpcc: cannot keep compiled programs in ${shownPath(project.outDir)}: ${causeOf(error)}`);
      }
    },
  };
}

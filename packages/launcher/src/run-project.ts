import { createNodeHost } from "@lpcc/node-host";
import type { Project } from "@lpcc/project";
import { driverMaker } from "@lpcc/world";
import { addedEfunsOf } from "./added-efuns.ts";
import type { DebugOptions } from "./debugging.ts";
import { loadDialect } from "./drivers.ts";
import { afterStart } from "./engine/index.ts";
import { INSTALLED } from "./installation.ts";
import { KeepingStore } from "./keeping-store.ts";
import { KeptDigests } from "./modules/index.ts";
import { type ServeOptions, serveWorld } from "./serve-world.ts";
import { sourceRootOf } from "./source-root.ts";

export async function runProject(
  project: Project,
  options: DebugOptions & Pick<ServeOptions, "metrics" | "onOutcome" | "tools"> & { readonly named?: string },
): Promise<number> {
  const { root, hidden } = project;
  const { offline, webPort, connections, encoding } = project.options;
  const host = createNodeHost({ root, hidden, offline, webPort, limits: connections });
  const store = new KeepingStore(project, (message) => host.process.log(message));
  const knownDigests = new KeptDigests(root, "run");
  afterStart(store.pack);
  afterStart(knownDigests.save);
  const dialect = await loadDialect(project.setup.dialect);
  return serveWorld(driverMaker(dialect, project.setup.settings, addedEfunsOf(project)), host, {
    ...options,
    encoding,
    output: project,
    compiler: INSTALLED.compiler,
    startDebugger: INSTALLED.startDebugger,
    stores: [store],
    knownDigests,
    sourceRoot: sourceRootOf(root, options.named),
  });
}

import { pathToFileURL } from "node:url";
import { createNodeHost } from "@lpcc/node-host";
import type { Project } from "@lpcc/project";
import type { DebugOptions } from "./debugging.ts";
import { loadDriver } from "./drivers.ts";
import { INSTALLED } from "./installation.ts";
import { keepingStore } from "./keeping-store.ts";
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
    stores: [keepingStore(project, (message) => host.process.log(message))],
    sourceRoot: `${pathToFileURL(root).href}/`,
  });
}

import { pathToFileURL } from "node:url";
import { buildUnlessUnchanged } from "@lpcc/builder";
import { isDialectName } from "@lpcc/dialects";
import type { Dialect, DriverSetup } from "@lpcc/driver-contract";
import { namedDialect, objectName } from "@lpcc/driver-contract";
import {
  addedEfunsOf,
  declareEfuns,
  INSTALLED,
  KeepingStore,
  loadDialect,
  tuneForServing,
  withEfuns,
  withPlugins,
} from "@lpcc/launcher";
import { FolderStore, onNode } from "@lpcc/launcher/modules";
import type { ModuleStore } from "@lpcc/loader";
import { createNodeHost, DiskFiles } from "@lpcc/node-host";
import { openProject, type Project } from "@lpcc/project";
import { assemble, assembleInMemory, driverMaker, type MemoryWorldOptions, machineOf } from "@lpcc/world";
import { addEfuns, Bridge } from "@lpcc/world/bridge";
import { bootInMemory } from "./memory-world.ts";
import type * as Api from "./public.js";
import { publicReport } from "./report/index.ts";
import { wrapWorld } from "./world.ts";

export { LpcError } from "@lpcc/world/bridge";

export const build = async (mudlib: string, options: Api.BuildOptions = {}): Promise<Api.BuildResult> => {
  const { report } = await buildUnlessUnchanged(await open(mudlib, options), { writes: options.write ?? true });
  return publicReport(report);
};

export const boot = async (mudlib: string | Api.Files, options: Api.BootOptions = {}): Promise<Api.World> => {
  if (typeof mudlib !== "string") return bootFiles(mudlib, options);
  const project = await open(mudlib, options);
  if (options.serve) return bootServer(project);
  const { setup, root, hidden, outDir } = project;
  const { encoding } = project.options;
  const world = { encoding, files: new DiskFiles(root, hidden), store: readOnly(outDir), efuns: addedEfunsOf(project) };
  return bootOnNode(await loadDialect(setup.dialect), setup, world, options);
};

async function open(target: string, { efuns, log: _log, ...options }: Api.BootOptions): Promise<Project> {
  const project = openProject({ target, options, serves: options.serve });
  return withEfuns(await withPlugins(project), efuns);
}

function readOnly(outDir: string): ModuleStore {
  const folder = new FolderStore(outDir);
  return { isTrusted: true, record: folder.record.bind(folder), code: folder.code.bind(folder), save: () => {} };
}

async function bootFiles(given: Api.Files, options: Api.BootOptions): Promise<Api.World> {
  const { master } = options;
  const name = namedDialect(options);
  if (!isDialectName(name)) throw new TypeError('A mudlib in memory needs the option dialect: "ldmud" or "fluffos"');
  if (options.serve) throw new TypeError("Only a mudlib in a folder can be served");
  const dialect = await loadDialect(name);
  const hasMaster = master !== undefined || Object.keys(given).some((path) => objectName(path) === "master");
  const files = hasMaster ? given : { "master.c": dialect.bareMaster, ...given };
  const settings = dialect.settingsInMemory(options, [], machineOf(files));
  const setup = declareEfuns({ dialect: name, settings }, Object.keys(options.efuns ?? {}));
  return bootOnNode(dialect, setup, { ...options, files }, options);
}

function bootOnNode(
  dialect: Dialect,
  { settings }: DriverSetup,
  options: Omit<MemoryWorldOptions, "compiler">,
  { log = () => {} }: Api.BootOptions,
): Api.World {
  return bootInMemory((onOutcome) => ({
    ...assembleInMemory(onNode, dialect, settings, { ...options, log, onOutcome, compiler: INSTALLED.compiler }),
    master: dialect.masterOf(settings),
    hasCompiler: true,
  }));
}

/** Unlike `lpcc run`, it leaves the process's signals and exit to the program that embeds it. */
async function bootServer(project: Project): Promise<Api.World> {
  const { root, hidden } = project;
  const { offline, webPort, connections, encoding } = project.options;
  tuneForServing();
  const host = createNodeHost({ root, hidden, offline, webPort, limits: connections });
  const dialect = await loadDialect(project.setup.dialect);
  const store = new KeepingStore(project, (message) => host.process.log(message));
  const { driver } = assemble(driverMaker(dialect, project.setup.settings), host, {
    encoding,
    platform: onNode.loader,
    compiler: INSTALLED.compiler,
    stores: [store],
    sourceRoot: `${pathToFileURL(root).href}/`,
    othersWrite: "at-any-time",
  });
  const closed = host.process.exited.then(() => host.close()).finally(store.flush);
  const bridge = new Bridge(driver, dialect, host);
  addEfuns(bridge, addedEfunsOf(project));
  // No callback runs once the game has shut itself down, so `settled` must not wait for one.
  void host.process.exited.then(() => bridge.pending.abandon());
  const world = wrapWorld(bridge, {
    evaluate() {
      throw new Error("A world that serves cannot evaluate, since that would write a file to its mudlib");
    },
    connect() {
      throw new Error("A world that serves has real ports. Connect to one of those");
    },
    advance() {
      throw new Error("In a world that serves, time passes by itself");
    },
    close() {
      host.process.deliver("SIGTERM");
      host.process.exit(0);
      return closed;
    },
  });
  try {
    driver.start();
  } catch (error) {
    await host.close();
    throw error;
  }
  return world;
}

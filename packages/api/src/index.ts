import { pathToFileURL } from "node:url";
import { buildUnlessUnchanged } from "@lpcc/builder";
import { isDialectName } from "@lpcc/dialects";
import type { Dialect, DriverSetup } from "@lpcc/driver-contract";
import { namedDialect, objectName } from "@lpcc/driver-contract";
import { INSTALLED, KeepingStore, loadDialect, readEfuns, tuneForServing, withEfuns } from "@lpcc/launcher";
import { FolderStore, onNode } from "@lpcc/launcher/modules";
import type { ModuleStore } from "@lpcc/loader";
import { createNodeHost, DiskFiles } from "@lpcc/node-host";
import { openProject, type Project } from "@lpcc/project";
import { assemble, assembleInMemory, driverMaker, type MemoryWorldOptions, machineOf } from "@lpcc/world";
import type * as Api from "./public.js";
import { publicReport } from "./report/index.ts";
import { wrapWorld } from "./world.ts";

export { LpcError } from "./world.ts";

export const build: typeof Api.build = async (mudlib, options = {}) => {
  const { report } = await buildUnlessUnchanged(open(mudlib, options), { writes: options.write ?? true });
  return publicReport(report);
};

export const boot: typeof Api.boot = async (mudlib, options = {}) => {
  if (typeof mudlib !== "string") return bootFiles(mudlib, options);
  const project = open(mudlib, options);
  if (options.serve) return bootServer(project, options);
  const { setup, root, hidden, outDir } = project;
  const { encoding } = project.options;
  const world = { encoding, files: new DiskFiles(root, hidden), store: readOnly(outDir) };
  return bootInMemory(await loadDialect(setup.dialect), setup, world, options);
};

function open(target: string, { efuns, log: _log, ...options }: Api.BootOptions): Project {
  const project = openProject({ target, options, serves: options.serve });
  return { ...project, setup: withEfuns(project.setup, efuns) };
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
  return bootInMemory(dialect, withEfuns({ dialect: name, settings }, options.efuns), { ...options, files }, options);
}

function bootInMemory(
  dialect: Dialect,
  { settings }: DriverSetup,
  options: Omit<MemoryWorldOptions, "compiler">,
  { efuns, log = () => {} }: Api.BootOptions,
): Api.World {
  const { driver, host } = assembleInMemory(onNode, dialect, settings, {
    ...options,
    log,
    compiler: INSTALLED.compiler,
  });
  const world = wrapWorld(dialect, driver, readEfuns(efuns), {
    advance: (milliseconds) => host.clock.advance(milliseconds),
    close: async () => host.clock.stop(),
  });
  driver.start();
  return world;
}

/** Unlike `lpcc run`, it leaves the process's signals and exit to the program that embeds it. */
async function bootServer(project: Project, { efuns }: Api.BootOptions): Promise<Api.World> {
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
  const world = wrapWorld(dialect, driver, readEfuns(efuns), {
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

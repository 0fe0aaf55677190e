import { hash } from "node:crypto";
import { runInThisContext } from "node:vm";
import { createCompiler } from "@lpcc/loader/compiling";
import { nodePlatform } from "@lpcc/node-host";
import { assembleInMemory, machineOf } from "@lpcc/world";

const PLATFORM = {
  host: nodePlatform,
  loader: {
    digest: (data) => hash("sha1", data, "base64url").slice(0, 20),
    evaluate: (text, name) => runInThisContext(text, name),
  },
};

const dialects = new Map();

/** Each package names its drivers in `test/setup.ts`, so that its tests depend on no other driver. */
export function useDialects(...used) {
  for (const dialect of used) dialects.set(dialect.name, dialect);
}

function dialectNamed(name) {
  if (!dialects.has(name)) throw new Error(`This package's test/setup.ts does not name the dialect ${name}`);
  return dialects.get(name);
}

/** The least mudlib that boots: a master that allows everything. */
export function bareMudlib(name) {
  return { "master.c": dialectNamed(name).bareMaster };
}

/** A world in memory that is not booted yet. `fluffosConfig` is what FluffOS's config file would say. */
export function createMemoryWorld({ dialect: name, driverArguments = [], fluffosConfig, setup, ...options }) {
  const dialect = dialectNamed(name);
  const read = setup?.settings ?? dialect.settingsInMemory(options, driverArguments, machineOf(options.files ?? {}));
  const settings = read.config ? { ...read, config: { ...read.config, ...fluffosConfig } } : read;
  return assembleInMemory(PLATFORM, dialect, settings, { compiler: createCompiler, ...options });
}

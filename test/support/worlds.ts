import { dialect as fluffos } from "@lpcc/driver-fluffos";
import { configure } from "@lpcc/driver-fluffos/settings";
import { dialect as ldmud } from "@lpcc/driver-ldmud";
import { onNode } from "@lpcc/launcher/modules";
import { createCompiler } from "@lpcc/loader/compiling";
import { assembleInMemory, machineOf } from "@lpcc/world";

const DIALECTS = { ldmud, fluffos };

/** The least mudlib that boots: a master that allows everything. */
export function bareMudlib(name) {
  return { "master.c": DIALECTS[name].bareMaster };
}

/** A world in memory that is not booted yet. `fluffosConfig` is what FluffOS's config file would say. */
export function createMemoryWorld({ dialect: name, driverArguments = [], fluffosConfig, setup, ...options }) {
  const dialect = DIALECTS[name];
  const read = () => {
    const machine = machineOf(options.files ?? {});
    if (name !== "fluffos" || !fluffosConfig) return dialect.settingsInMemory(options, driverArguments, machine);
    const request = { options: { port: 4000, ...options, mudlib: "." }, driverArguments, machine };
    return configure(request, { config: fluffosConfig }).setup.settings;
  };
  return assembleInMemory(onNode, dialect, setup?.settings ?? read(), {
    ...options,
    compiler: options.compiler ?? createCompiler,
  });
}

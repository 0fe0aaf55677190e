import type { Dialect } from "@lpcc/driver-contract";
import { createDriver, type LdmudDriver } from "./create-driver.ts";
import { BARE_MASTER } from "./master/bare-master.ts";
import { configure } from "./settings/configure.ts";
import { ldmudSettings } from "./settings/discovery.ts";
import type { Settings } from "./settings/settings.ts";

const IN_MEMORY: Partial<Settings> = {
  master: "master",
  hostname: "localhost",
  ports: [{ port: 4000, address: null }],
};

export const dialect: Dialect<Settings, LdmudDriver> = {
  ...ldmudSettings,
  bareMaster: BARE_MASTER,
  removesPlayersAtShutdown: true,
  bytesType: "bytes",
  simulEfunApply: "get_simul_efun",
  settingsInMemory: (options, driverArguments, machine) =>
    configure({ options, driverArguments, machine }, IN_MEMORY).setup.settings,
  printingEverything: (settings) => settings,
  createDriver,
};

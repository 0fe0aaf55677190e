import type { Dialect } from "@lpcc/driver-contract";
import { createDriver, type FluffosDriver } from "./create-driver.ts";
import { BARE_MASTER } from "./master/bare-master.ts";
import { configure, DEFAULT_PORT } from "./settings/configure.ts";
import { fluffosSettings } from "./settings/discovery.ts";
import type { Settings } from "./settings/settings.ts";

export const dialect: Dialect<Settings, FluffosDriver> = {
  ...fluffosSettings,
  bareMaster: BARE_MASTER,
  removesPlayersAtShutdown: false,
  bytesType: "buffer",

  settingsInMemory(options, driverArguments, machine) {
    const port = options.port ?? (options.config === undefined ? DEFAULT_PORT : undefined);
    return configure({ options: { ...options, mudlib: ".", port }, driverArguments, machine }).setup.settings;
  },

  printingEverything: (settings) => ({ ...settings, config: { ...settings.config, noninteractiveStderrWrite: 1 } }),
  createDriver,
};

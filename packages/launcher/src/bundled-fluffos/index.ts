import { FluffosDriver } from "@lpcc/driver-fluffos";
import { readSettings, type Settings } from "@lpcc/driver-fluffos/settings";
import { configureFluffos, type FluffosSetup, mergeOptions, type ProjectOptions } from "@lpcc/project";
import type { BundledDriver } from "../bundled/index.ts";

export const bundledFluffos: BundledDriver = (setup, flags, words) => {
  const embedded = (setup as FluffosSetup).settings;
  const { profile, defines, config } = embedded;
  const hasOwnConfig = flags.config !== undefined;
  const options = mergeOptions({ mudlib: ".", legacy: profile.legacy, defines, options: switchesOf(embedded) }, flags);
  const read = configureFluffos(options, words, { config: hasOwnConfig ? {} : config }).setup.settings;
  const settings: Settings = hasOwnConfig
    ? read
    : {
        ...read,
        ports: flags.port === undefined ? embedded.ports : read.ports,
        externalCommands: embedded.externalCommands,
      };
  return (host, loader) => new FluffosDriver(settings, host, loader);
};

/** The --option flags that turn a stock driver into this one. */
function switchesOf({ profile }: Settings): ProjectOptions["options"] {
  const stock = Object.keys(readSettings({}).settings.profile.options);
  return { ...Object.fromEntries(stock.map((name) => [name, "0"])), ...profile.options };
}

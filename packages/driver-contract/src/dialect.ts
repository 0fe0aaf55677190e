import type { Host } from "@lpcc/host";
import type { Driver } from "@lpcc/runtime";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import type { ProjectOptions } from "./options.ts";
import type { CommonSettings, DialectSettings, SettingsMachine } from "./settings.ts";

/** Everything that the tools know of one C driver. They ask this, and never which dialect they run. */
export interface Dialect<Settings extends CommonSettings = CommonSettings, Made extends Driver = Driver>
  extends DialectSettings<Settings> {
  /** The source of a master that allows everything, for code that brings no master of its own. */
  readonly bareMaster: string;
  /** The LPC type that bytes from JavaScript become. */
  readonly bytesType: "bytes" | "buffer";
  /** Whether a shutdown has the master remove each player. If not, a mudlib saves them when their connections end. */
  readonly removesPlayersAtShutdown: boolean;
  /** The function by which the master names the simul_efun object, where the settings do not name it. */
  readonly simulEfunApply?: string;
  /** Settings for a mudlib in memory. Its master is `/master` unless the options name another. */
  settingsInMemory(options: ProjectOptions, driverArguments: readonly string[], machine: SettingsMachine): Settings;
  /** The same settings, changed so that text written with no player present is printed. */
  printingEverything(settings: Settings): Settings;
  /** The driver is not booted yet. */
  createDriver(settings: Settings, host: Host, loader: ProgramLoader): Made;
}

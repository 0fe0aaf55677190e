import type { DialectName } from "@lpcc/dialects";
import { type DialectSettings, type DriverSetup, namedDialect, type ProjectOptions } from "@lpcc/driver-contract";
import { fluffosSettings } from "@lpcc/driver-fluffos/settings";
import { ldmudSettings } from "@lpcc/driver-ldmud/settings";

export const DIALECTS: Readonly<Record<DialectName, DialectSettings>> = {
  ldmud: ldmudSettings,
  fluffos: fluffosSettings,
};

/** For code that comes with no mudlib, and for a command line that names no settings file. */
export const DEFAULT_DIALECT = ldmudSettings.name;

/** In a folder with settings files for several drivers, the first of these wins. */
export const SEARCH_ORDER: readonly DialectSettings[] = [fluffosSettings, ldmudSettings];

export const SOURCE_EXTENSIONS = [...new Set(Object.values(DIALECTS).flatMap((each) => each.sourceExtensions))];

/** The dialect that the options name, or that one of them belongs to. */
export function chosenDialect(options: ProjectOptions): DialectSettings | undefined {
  const named = namedDialect(options);
  if (named !== undefined) return DIALECTS[named];
  return Object.values(DIALECTS).find((dialect) => dialect.isImpliedBy(options));
}

export function masterOf({ dialect, settings }: DriverSetup): string {
  return DIALECTS[dialect].masterOf(settings);
}

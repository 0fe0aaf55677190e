import { hasOption, isDriverUpTo, type Profile } from "../profile.ts";

/** Where MudOS and the earlier versions of FluffOS act otherwise than today's driver as a game runs. */
export interface VersionTraits {
  /** `line`: "/FILE line N: Warning: ...". `column`: "/FILE:LINE:COLUMN: warning: ...". Masters take these apart. */
  readonly compileMessages: "line" | "column";
  /** The error that a file raises if it does not compile. */
  readonly loadFailure: (name: string) => string;
  /** Whether `#include <...>` looks beside the including file before the include folders, after them, or not at all. */
  readonly systemHeadersNearby: "first" | "last" | "never";
  /**
   * The master is asked about a save file without its extension, and only if it refuses, with it. MudOS added the
   * extension in v22, whose first releases cannot be told from v21 by their headers.
   */
  readonly asksAboutSaveStem: boolean;
  /** An object that calls itself by name, as `command()` makes it do, reaches the private functions of its parents. */
  readonly reachesInheritedPrivates: boolean;
  /** `crypt()` is the driver's own hash and `oldcrypt()` the system's, which is the reverse of today. */
  readonly hasCustomCrypt: boolean;
  /** What `crypt()` uses when it is given no salt. Old mudlibs take the first two characters for the salt. */
  readonly freshPasswords: "des" | "sha-512";
  /** What `memory_info()` measures. Old mudlibs reboot at a figure that is below Node's heap at its start. */
  readonly memoryInUse: "objects" | "heap";
  /**
   * The fewest microseconds that an execution is given. MudOS counted instructions, so the figure in its config would
   * be a fraction of a second, which a login can take on a busy machine.
   */
  readonly leastEvalTime: number;
  readonly strwidthCounts: "bytes" | "characters" | "columns";
  /** In `sprintf()`, a control character such as ESC takes a column of its field. */
  readonly controlsTakeColumns: boolean;
  /** How the mudlib's own copy of <runtime_config.h> numbers the settings, if not as today. */
  readonly oldConfigSlots: { readonly firstNumber: number; readonly hasSocketLimit: boolean } | undefined;
}

export function versionTraits(profile: Profile): VersionTraits {
  const isOld = isDriverUpTo(profile, "fluffos-3", true);
  const isBeforeFluffos3 = isDriverUpTo(profile, "fluffos-2", true);
  const isSurelyBeforeFluffos3 = isDriverUpTo(profile, "fluffos-2", false);
  const mayBeMudos21 = isDriverUpTo(profile, "mudos-21", true);
  const isMudos21 = isDriverUpTo(profile, "mudos-21", false);
  const oldWidth = hasOption(profile, "USE_ICONV") ? "characters" : "bytes";
  return {
    compileMessages: isOld ? "line" : "column",
    loadFailure: (name) => (isOld ? `Error in loading object '/${name}'` : `No program in object '/${name}'!`),
    systemHeadersNearby: isMudos21 ? "first" : mayBeMudos21 ? "last" : "never",
    asksAboutSaveStem: mayBeMudos21,
    reachesInheritedPrivates: mayBeMudos21,
    hasCustomCrypt: isOld && hasOption(profile, "CUSTOM_CRYPT"),
    freshPasswords: isSurelyBeforeFluffos3 ? "des" : "sha-512",
    memoryInUse: isOld ? "objects" : "heap",
    leastEvalTime: isDriverUpTo(profile, "mudos-22", false) ? 5_000_000 : 0,
    strwidthCounts: isSurelyBeforeFluffos3 ? oldWidth : "columns",
    controlsTakeColumns: isBeforeFluffos3,
    oldConfigSlots: isOld ? { firstNumber: isMudos21 ? 14 : 15, hasSocketLimit: isMudos21 } : undefined,
  };
}

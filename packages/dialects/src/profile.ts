export const DIALECT_NAMES = ["ldmud", "fluffos"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

export function isDialectName(value: unknown): value is DialectName {
  return DIALECT_NAMES.some((name) => name === value);
}

export type OldDriver = "mudos-21" | "mudos-22" | "fluffos-2" | "fluffos-3" | "ldmud-3.2" | "ldmud-3.3";

interface OldDriverFacts {
  readonly dialect: DialectName;
  readonly title: string;
  /** Most of its mudlibs run without `legacy`. */
  readonly isRecent?: true;
}

/** The earlier drivers that lpcc stands in for. Within a dialect, the oldest comes first. */
export const OLD_DRIVERS: Readonly<Record<OldDriver, OldDriverFacts>> = {
  "mudos-21": { dialect: "fluffos", title: "MudOS v21" },
  "mudos-22": { dialect: "fluffos", title: "MudOS v22" },
  "fluffos-2": { dialect: "fluffos", title: "FluffOS 2" },
  "fluffos-3": { dialect: "fluffos", title: "FluffOS 3", isRecent: true },
  "ldmud-3.2": { dialect: "ldmud", title: "LDMud 3.2" },
  "ldmud-3.3": { dialect: "ldmud", title: "LDMud 3.3" },
};

export const OLD_DRIVER_NAMES = Object.keys(OLD_DRIVERS) as OldDriver[];

export function isOldDriver(value: unknown): value is OldDriver {
  return OLD_DRIVER_NAMES.some((name) => name === value);
}

/** Everything that selects a variant of the language. Traits and efun tables are derived from it. */
export interface Profile {
  readonly dialect: DialectName;
  /** Also take the syntax and efuns that the driver has since dropped. */
  readonly legacy: boolean;
  /** Under `legacy`, the driver that the mudlib was written for. Undefined where nothing shows which it was. */
  readonly driver?: OldDriver;
  /**
   * The driver's compile-time options that are on, with their values ("" for a plain switch):
   * `OLD_ED` or `PACKAGE_UIDS` for FluffOS, `COMPAT_MODE` for LDMud.
   */
  readonly options: Readonly<Record<string, string>>;
  /** Prototypes, in the syntax of the specs, of efuns that the embedder implements in JavaScript. */
  readonly addedEfuns?: readonly string[];
}

export function hasOption(profile: Profile, name: string): boolean {
  return Object.hasOwn(profile.options, name);
}

/**
 * Whether the mudlib was written for `last` or an earlier driver of its dialect. Traits are derived with this.
 * `whenUnknown` is the answer under `legacy` when the driver is not known.
 */
export function isDriverUpTo({ dialect, legacy, driver }: Profile, last: OldDriver, whenUnknown: boolean): boolean {
  if (!legacy || dialect !== OLD_DRIVERS[last].dialect) return false;
  return driver === undefined ? whenUnknown : OLD_DRIVER_NAMES.indexOf(driver) <= OLD_DRIVER_NAMES.indexOf(last);
}

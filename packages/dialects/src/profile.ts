export const DIALECT_NAMES = ["ldmud", "fluffos"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

export function isDialectName(value: unknown): value is DialectName {
  return DIALECT_NAMES.some((name) => name === value);
}

/** Everything that selects a variant of the language. Traits and efun tables are derived from it. */
export interface Profile {
  readonly dialect: DialectName;
  /** Also take the syntax and efuns that the driver has since dropped. */
  readonly legacy: boolean;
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

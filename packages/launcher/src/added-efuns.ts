import { type EfunSignature, efunsOf, parseSignature } from "@lpcc/dialects/efuns";
import type { DriverSetup } from "@lpcc/driver-contract";

/** JavaScript functions that LPC can call, by their LPC prototypes. */
export type EfunsByPrototype = Readonly<Record<string, (...args: never[]) => unknown>>;

export interface AddedEfun {
  readonly signature: EfunSignature;
  readonly returnsFloat: boolean;
  readonly run: EfunsByPrototype[string];
}

/** The compiler learns of added efuns through the profile, which also puts them in each module's key. */
export function withEfuns(setup: DriverSetup, efuns: EfunsByPrototype = {}): DriverSetup {
  const addedEfuns = Object.keys(efuns);
  if (addedEfuns.length === 0) return setup;
  const { profile } = setup.settings;
  const taken = new Set(efunsOf(profile).keys());
  for (const { signature } of readEfuns(efuns)) {
    if (taken.has(signature.name)) throw new TypeError(`There is already an efun named ${signature.name}`);
    taken.add(signature.name);
  }
  return { ...setup, settings: { ...setup.settings, profile: { ...profile, addedEfuns } } };
}

export function readEfuns(efuns: EfunsByPrototype = {}): AddedEfun[] {
  return Object.entries(efuns).map(([prototype, run]) => ({
    signature: parseSignature(prototype),
    returnsFloat: /^\s*float\s+\w/.test(prototype),
    run,
  }));
}

import type { Profile } from "../profile.ts";

/** Where the drivers differ on what a name means in a program with parents. */
export interface InheritanceTraits {
  /** Which definition is used when two parents have a function of one name. */
  readonly functionClash: "first" | "last";
  /** A private function still takes part in overriding, and its name still hides an efun's from heirs. */
  readonly privateIsOverridable: boolean;
  /** Of two savable variables with one name, only one is saved. */
  readonly savesEachNameOnce: boolean;
}

export function inheritanceTraits(profile: Profile): InheritanceTraits {
  return profile.dialect === "ldmud"
    ? { functionClash: "first", privateIsOverridable: false, savesEachNameOnce: true }
    : { functionClash: "last", privateIsOverridable: true, savesEachNameOnce: false };
}

import { hasOption, isDriverUpTo, type Profile } from "../profile.ts";

/** The test of a spec's `#if`. A string names a dialect, `LEGACY`, `MUDOS_21` or a driver option. */
export type Condition =
  | boolean
  | string
  | { readonly not: Condition }
  | { readonly all: readonly Condition[] }
  | { readonly any: readonly Condition[] };

export function evaluateCondition(condition: Condition, isDefined: (name: string) => boolean): boolean {
  if (typeof condition === "boolean") return condition;
  if (typeof condition === "string") return isDefined(condition);
  if ("not" in condition) return !evaluateCondition(condition.not, isDefined);
  const holds = (part: Condition): boolean => evaluateCondition(part, isDefined);
  return "all" in condition ? condition.all.every(holds) : condition.any.some(holds);
}

export function namesIn(condition: Condition): string[] {
  if (typeof condition !== "object") return typeof condition === "string" ? [condition] : [];
  if ("not" in condition) return namesIn(condition.not);
  return ("all" in condition ? condition.all : condition.any).flatMap(namesIn);
}

/** Generated tables are per dialect, so only old drivers and options are left for the profile to decide. */
export function holdsFor(profile: Profile, condition: Condition | undefined): boolean {
  return evaluateCondition(condition ?? true, (name) => {
    if (name === "MUDOS_21") return isDriverUpTo(profile, "mudos-21", true);
    return name === "LEGACY" ? profile.legacy : hasOption(profile, name);
  });
}

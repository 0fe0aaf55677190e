import type { Profile } from "../profile.ts";

export * from "./integers.ts";

/** How values behave where the dialects differ in a way that shows in the emitted code too. */
export interface ValueTraits {
  /** What an unset variable, a missing argument or an absent key gives. `null` is the undefined zero. */
  readonly unset: 0 | null;
  /** Whether an unset variable that is declared `float` starts as 0.0. */
  readonly floatsStartAtZero: boolean;
  readonly floatZeroIsTrue: boolean;
  readonly hasNegativeZero: boolean;
  readonly intOverflow: "wrap" | "error";
  /** What a shift by 64 or more does: take the count modulo 64, or move every bit out. */
  readonly longShifts: "wrap" | "empty";
  readonly floatOverflow: "infinity" | "error";
  readonly characterUnit: "code-point" | "grapheme";
  /** Whether a local that is declared in a loop without a value is reset on each pass. */
  readonly localsRestartInLoops: boolean;
  /** Whether a caller can pass a reference to any parameter, or only to one that is declared to take it. */
  readonly references: "chosen-by-caller" | "declared";
  /** Which part of `a[i]` and `a[i..j]` is evaluated first. */
  readonly indexOrder: "container-first" | "index-first";
  /** Whether a default argument of a call from outside sees the caller as `this_object()`. */
  readonly defaultsRunAsCaller: boolean;
  /** Whether a `switch` on a value of the wrong type is an error, instead of taking the default. */
  readonly switchChecksType: boolean;
  /** Whether the trace of an error shows the arguments and locals of each call. */
  readonly tracesShowVariables: boolean;
}

const LDMUD: ValueTraits = {
  unset: 0,
  floatsStartAtZero: true,
  floatZeroIsTrue: true,
  hasNegativeZero: false,
  intOverflow: "error",
  longShifts: "empty",
  floatOverflow: "error",
  characterUnit: "code-point",
  localsRestartInLoops: true,
  references: "chosen-by-caller",
  indexOrder: "container-first",
  defaultsRunAsCaller: false,
  switchChecksType: false,
  tracesShowVariables: false,
};

const FLUFFOS: ValueTraits = {
  unset: null,
  floatsStartAtZero: false,
  floatZeroIsTrue: false,
  hasNegativeZero: true,
  intOverflow: "wrap",
  longShifts: "wrap",
  floatOverflow: "infinity",
  characterUnit: "grapheme",
  localsRestartInLoops: false,
  references: "declared",
  indexOrder: "index-first",
  defaultsRunAsCaller: true,
  switchChecksType: true,
  tracesShowVariables: true,
};

export function valueTraits(profile: Pick<Profile, "dialect">): ValueTraits {
  return { ldmud: LDMUD, fluffos: FLUFFOS }[profile.dialect];
}

import type { LpcObject } from "@lpcc/runtime";

/** The bits of `LpcObject.flags`. */
export const Flag = {
  /** A clone that `compile_object` handed over as the object of a name without a file. */
  virtual: 1,
  /** Its program is no longer the one of its file. */
  replaced: 2,
  /** A closure depends on the layout of its program. */
  lambdaReferenced: 4,
  /** Marked by the old `set_is_wizard()`. */
  wizard: 8,
} as const;

export function hasFlag(object: LpcObject, flag: number): boolean {
  return (object.flags & flag) !== 0;
}

export function isClone(object: LpcObject): boolean {
  return object.isClone && !hasFlag(object, Flag.virtual);
}

import { fail } from "../core/errors.ts";
import {
  aliasPlace,
  argumentsOfArray,
  arrayOfArguments,
  decay,
  ElementReference,
  Reference,
  rebindPlace,
} from "../values/reference.ts";
import type { Argument, Value } from "../values/value.ts";

/** How compiled code passes and stores references. */
export const referenceSupport = {
  decay,
  arrayOfArguments,
  argumentsOfArray,
  rebind: rebindPlace,

  /** `place = passed`, where `passed` may be a reference. */
  assignArgument(passed: Argument, place: Reference): Value {
    if (passed instanceof Reference) aliasPlace(place, passed);
    else place.value = passed;
    return decay(passed);
  },

  /** `&list...` */
  referToElements(items: Value): Reference[] {
    if (!Array.isArray(items)) fail("Item being expanded with ... is not an array");
    return items.map((_, index) => new ElementReference(items, index));
  },
};

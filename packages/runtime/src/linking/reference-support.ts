import {
  aliasPlace,
  argumentsOfArray,
  arrayOfArguments,
  decay,
  Reference,
  rebindPlace,
  referToElements,
} from "../values/reference.ts";
import type { Argument, Value } from "../values/value.ts";

/** How compiled code passes and stores references. */
export const referenceSupport = {
  decay,
  arrayOfArguments,
  argumentsOfArray,
  referToElements,
  rebind: rebindPlace,

  assignArgument(passed: Argument, place: Reference): Value {
    if (passed instanceof Reference) aliasPlace(place, passed);
    else place.value = passed;
    return decay(passed);
  },
};

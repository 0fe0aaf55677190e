import { fail, type LpcObject } from "@lpcc/runtime";
import type { Uses } from "../types.ts";

/** An argument that is an object or the name of one, which is loaded if need be. */
export function objectFrom(
  { objects }: Uses<"objects">,
  given: LpcObject | string,
  complaint: (name: string) => string,
): LpcObject {
  return typeof given === "string" ? (objects.load(given) ?? fail(complaint(given))) : given;
}

/** For the efuns that a lightweight object cannot apply to itself. */
export function regularSelf({ world: { thisObject } }: Uses<"world">, efun: string): LpcObject {
  return thisObject.lightweight ? fail(`${efun}() for lightweight object.`) : thisObject;
}

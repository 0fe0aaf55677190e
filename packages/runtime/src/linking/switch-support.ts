import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { operand } from "../operators/arithmetic.ts";
import { Bytes } from "../values/boxes.ts";
import { type Int, isInt, type Value } from "../values/value.ts";

/** Turns the subject of a `switch` into something that JavaScript's `switch` finds among its labels. */
export function switchSupport({ semantics }: World) {
  function otherLabel(value: Value, expected: string): Int | undefined {
    const subject = operand(value);
    if (subject === 0 || (expected === "int" && isInt(subject)) || !semantics.switchChecksType) {
      return isInt(subject) ? subject : undefined;
    }
    return fail(`Bad argument 1 to switch\nExpected: ${expected} Got: ${semantics.wording.typeName(subject)}.`);
  }

  return {
    intLabel: (value: Value) => (typeof value === "number" ? value : otherLabel(value, "int")),
    stringLabel: (value: Value) => (typeof value === "string" ? value : otherLabel(value, "string")),
    bytesLabel: (value: Value) => (value instanceof Bytes ? value.data.join() : otherLabel(value, "bytes")),
    ranges: (bounds: Int[]) => bounds,

    rangeStart(subject: Int | undefined, bounds: readonly Int[]): Int | undefined {
      if (subject === undefined) return subject;
      let low = 0;
      let high = bounds.length >> 1;
      while (low < high) {
        const middle = (low + high) >> 1;
        if (subject < bounds[2 * middle]) high = middle;
        else if (subject > bounds[2 * middle + 1]) low = middle + 1;
        else return bounds[2 * middle];
      }
      return subject;
    },
  };
}

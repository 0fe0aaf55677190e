import { savedVariablesOf } from "@lpcc/data/saving";
import type { Program } from "@lpcc/runtime";

/**
 * Gives a function that finds the slot for each name of one save, in turn. A save lists the variables in the order
 * of their slots, so of several with one name, the one that is meant is the next after the last one found.
 */
export function createSlotFinder(program: Program): (name: string) => number | undefined {
  const { slotsByName } = savedVariablesOf(program);
  let last = -1;
  return (name) => {
    const slots = slotsByName.get(name);
    if (!slots) return undefined;
    last = slots.find((slot) => slot > last) ?? slots[0];
    return last;
  };
}

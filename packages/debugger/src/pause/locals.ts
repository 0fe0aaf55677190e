import type { FrameVariable } from "@lpcc/compiler/frames";
import { ComputedReference, fail, type Value } from "@lpcc/runtime";
import type { Places } from "./values.ts";

/** Evaluates JavaScript in a paused function. It works only during the call of the agent that it was given to. */
export type Reach = (code: string) => unknown;

export function localsOf(variables: readonly FrameVariable[], reach: Reach): Places {
  return new Map(
    variables.map((variable) => [
      variable.name,
      new ComputedReference(
        () => read(variable, reach),
        (value) => write(variable, value, reach),
      ),
    ]),
  );
}

function read({ name, place, ownedFlag }: FrameVariable, reach: Reach): Value {
  let value: unknown;
  try {
    // Whoever reads the array may keep it.
    value = reach(ownedFlag ? `${ownedFlag} = false, ${place}` : place);
  } catch {
    // V8 has dropped it, or the function has not declared it yet.
  }
  return value === undefined ? fail(`The value of ${name} is not available here.`) : (value as Value);
}

function write(variable: FrameVariable, value: Value, reach: Reach): void {
  // Reading fails if the variable is not there, and stops the code from appending to the new array in place.
  read(variable, reach);
  const store = reach(`$lpccValue => ${variable.place} = $lpccValue`) as (stored: unknown) => void;
  store(value);
}

import { Kind, type ValueFact } from "@lpcc/compiler/analysis";
import type { FrameVariable } from "@lpcc/compiler/frames";
import { ComputedReference, Float, fail, isDead, kindOf, type Value } from "@lpcc/runtime";
import { describeValue } from "@lpcc/runtime/describing";
import type { Places } from "./values.ts";

/** Evaluates JavaScript in a paused function. It works only during the call of the agent that it was given to. */
export type Reach = (code: string) => unknown;

export function localsOf(variables: readonly FrameVariable[], line: number, reach: Reach): Places {
  return new Map(
    variables.map((variable) => [
      variable.name,
      new ComputedReference(
        () => read(variable, reach),
        (value) => write(variable, value, line, reach),
      ),
    ]),
  );
}

function read({ name, place, isUnboxed, ownedFlag }: FrameVariable, reach: Reach): Value {
  let value: unknown;
  try {
    // Whoever reads the array may keep it.
    value = reach(ownedFlag ? `${ownedFlag} = false, ${place}` : place);
  } catch {
    // V8 has dropped it, or the function has not declared it yet.
  }
  if (value === undefined) fail(`The value of ${name} is not available here.`);
  return isUnboxed ? new Float(value as number) : (value as Value);
}

/**
 * The compiler has left out the guards that its proofs made needless. So wherever the rest of the function could meet
 * the old value, what was proven there must also hold for the new one.
 */
function write(variable: FrameVariable, value: Value, line: number, reach: Reach): void {
  const { name, place, isUnboxed, growsInPlace, assumptions } = variable;
  const old = read(variable, reach);
  const refuse = (proven: string): never =>
    fail(`Cannot set ${name} to ${describeValue(value)}: the compiled code relies on it being ${proven}.`);
  const broken = assumptions.find(({ fact, lastLine }) => lastLine >= line && fits(old, fact) && !fits(value, fact));
  if (broken) refuse(describeFact(broken.fact, old, value));
  const store = reach(`$lpccValue => ${place} = $lpccValue`) as (stored: unknown) => void;
  if (isUnboxed) store(value instanceof Float ? value.value : refuse("a float"));
  else store(growsInPlace && Array.isArray(value) ? [...value] : value);
}

function kindBit(value: Value): number {
  if (value === null) return Kind.undefined;
  if (isDead(value)) return Kind.dead;
  const kind = kindOf(value);
  return kind in Kind ? Kind[kind as keyof typeof Kind] : Kind.other;
}

function fits(value: Value, { kinds, min, max }: ValueFact): boolean {
  const kind = kindBit(value);
  return (kinds & kind) !== 0 && (kind !== Kind.int || (min <= Number(value) && Number(value) <= max));
}

function describeFact({ min, max }: ValueFact, old: Value, value: Value): string {
  if (old === null) return "undefined";
  if (kindBit(old) !== Kind.int || kindBit(value) !== Kind.int) return `of the type ${kindOf(old)}`;
  if (min === max) return `${min}`;
  return Number(value) < min ? `at least ${min}` : `at most ${max}`;
}

import type { Foreach, Loop } from "../checked/index.ts";
import { evaluateTest } from "./conditions.ts";
import { afterTypeCheck } from "./declared-types.ts";
import { discard, evaluate } from "./expressions.ts";
import type { Flow } from "./flow.ts";
import { joinStates, type State, UNREACHED } from "./state.ts";
import { followStatements } from "./statements.ts";
import { ANY_INT, ANYTHING, ints, isOnly, join, Kind, rangeOf, type ValueFact, widen, ZERO_KINDS } from "./values.ts";

/**
 * How far `++` and `--` can move a variable in one run of a loop. This is the one thing that the analysis assumes: at a
 * step in every nanosecond, going further would hold up the game for 13 days.
 */
const MOST_STEPS = 2 ** 50;

/** Gives each counter the whole range that it can reach in the loop, and returns their indexes. */
function spreadCounters(loop: Loop | Foreach, flow: Flow): Set<number | undefined> {
  const counters = new Set<number | undefined>();
  const writes = flow.usage.writesByLoop.get(loop) ?? [];
  for (const { local, step } of writes) {
    const { value, history } = flow.get(local);
    if (step === 0 || !isOnly(value, Kind.int | Kind.undefined) || counters.has(flow.indexOf(local))) continue;
    const steps = writes.filter((write) => write.local === local).map((write) => write.step);
    const { min, max } = rangeOf(value);
    if (steps.includes(0) || min === -Infinity || max === Infinity) continue;
    const reach = ints(steps.includes(-1) ? min - MOST_STEPS : min, steps.includes(1) ? max + MOST_STEPS : max);
    flow.set(local, join(value, reach), history);
    counters.add(flow.indexOf(local));
  }
  return counters;
}

/** Follows one pass of a loop again and again, until the state at its head covers all that a pass can lead to. */
function settle(loop: Loop | Foreach, flow: Flow, followPass: () => void): void {
  const { breaks, continues } = flow;
  const counters = spreadCounters(loop, flow);
  const merge = (old: ValueFact, next: ValueFact, index: number): ValueFact =>
    counters.has(index) ? old : widen(old, next);
  let head = joinStates(flow.loopHeads.get(loop) ?? UNREACHED, flow.state);
  for (let previous: State | undefined; head !== previous; head = joinStates(head, flow.state, merge)) {
    previous = head;
    flow.state = head;
    flow.breaks = flow.continues = UNREACHED;
    followPass();
  }
  flow.loopHeads.set(loop, head);
  flow.state = flow.breaks;
  flow.breaks = breaks;
  flow.continues = continues;
}

function followBody({ body }: Loop | Foreach, flow: Flow): void {
  followStatements(body, flow);
  flow.state = joinStates(flow.state, flow.continues);
}

export function followLoop(loop: Loop, flow: Flow): void {
  const { test, testsFirst, update } = loop;
  const followTest = (): void => {
    if (!test || !flow.isReached) return;
    const { ifTrue, ifFalse } = evaluateTest(test, flow);
    flow.breaks = joinStates(flow.breaks, ifFalse);
    flow.state = ifTrue;
  };
  settle(loop, flow, () => {
    if (testsFirst) followTest();
    followBody(loop, flow);
    if (update && flow.isReached) discard(update, flow);
    if (!testsFirst) followTest();
  });
}

export function followForeach(loop: Foreach, flow: Flow): void {
  const item = evaluateSource(loop, flow);
  settle(loop, flow, () => {
    flow.breaks = flow.state;
    loop.targets.forEach(({ variable, checkedType }, index) => {
      if (variable.kind !== "local") return;
      const severity = flow.checked.runtimeTypeChecks ?? "error";
      const assign = (value: ValueFact): void =>
        flow.assign(variable.local, afterTypeCheck(value, checkedType ?? "mixed", severity));
      flow.note(variable);
      // A later variable keeps its value if the collection has no column for it.
      if (index === 0) assign(item);
      else flow.optionally(() => assign(ANYTHING));
    });
    followBody(loop, flow);
  });
}

/** Follows what a `foreach` runs over, and gives what is known of the values of its first variable. */
function evaluateSource({ source }: Foreach, flow: Flow): ValueFact {
  if (source.kind === "range") {
    const [from, to] = [evaluate(source.from, flow), evaluate(source.to, flow)];
    const range = ints(rangeOf(from).min, rangeOf(to).max);
    return range.kinds === 0 ? ANY_INT : range;
  }
  const collection = evaluate(source.collection, flow);
  // A FluffOS character that is made of several code points gives a negative number.
  if (collection.kinds === Kind.string) return ints(-1, 0x10ffff);
  return isOnly(collection, Kind.int | ZERO_KINDS) ? ints(0, Math.max(collection.max - 1, 0)) : ANYTHING;
}

import { ANYTHING, join, type ValueFact } from "./values.ts";

/** What may have happened to a local on the way to a point. Each is one bit, which is set if it holds on any path. */
export const History = {
  unassigned: 1,
  assigned: 2,
  /** It holds an array that something else may hold too. */
  shared: 4,
  /** It has not been given to destruct() since it was assigned. */
  intact: 8,
} as const;

export interface LocalFact {
  readonly value: ValueFact;
  readonly history: number;
}

export const UNKNOWN_LOCAL: LocalFact = {
  value: ANYTHING,
  history: History.unassigned | History.assigned | History.shared | History.intact,
};

/** What is known of each followed local at one point. A state is never changed, so a branch need not copy it. */
export type State = readonly LocalFact[];

/** The state at a point that control never comes to. */
export const UNREACHED: State = [];

type Merge = (left: ValueFact, right: ValueFact, index: number) => ValueFact;

export function joinLocals(left: LocalFact, right: LocalFact, value = join(left.value, right.value)): LocalFact {
  const history = left.history | right.history;
  return value === left.value && history === left.history ? left : { value, history };
}

/** The state where two paths meet. It is `left` itself if `right` adds nothing. */
export function joinStates(left: State, right: State, merge: Merge = join): State {
  if (left === right || right === UNREACHED) return left;
  if (left === UNREACHED) return right;
  let joined: LocalFact[] | undefined;
  for (let index = 0; index < left.length; index++) {
    if (left[index] === right[index]) continue;
    const local = joinLocals(left[index], right[index], merge(left[index].value, right[index].value, index));
    if (local === left[index]) continue;
    joined ??= left.slice();
    joined[index] = local;
  }
  return joined ?? left;
}

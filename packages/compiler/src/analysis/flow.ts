import type { Profile } from "@lpcc/dialects";
import type {
  BinaryStep,
  CheckedFunction,
  Expression,
  Foreach,
  Local,
  LocalVariable,
  Loop,
  Statement,
  Update,
} from "../checked/index.ts";
import { History, joinLocals, joinStates, type LocalFact, type State, UNKNOWN_LOCAL, UNREACHED } from "./state.ts";
import type { Usage } from "./usage.ts";
import { ANYTHING, join, Kind, type ValueFact } from "./values.ts";

/** What following the flow has found. A node in a loop is visited several times, and keeps what holds for all of them. */
export class Findings {
  readonly values = new Map<Expression | BinaryStep, ValueFact>();
  /** For each mention of a local, its state just before it is read or assigned there. */
  readonly locals = new Map<LocalVariable, LocalFact>();
  /** The value that a `++` or `--` stores. */
  readonly updates = new Map<Update, ValueFact>();
  readonly reached = new Set<Statement>();
  /** The locals that are given only floats, and are never read before they have one. */
  readonly floatLocals = new Set<Local>();
}

export function record<Key>(facts: Map<Key, ValueFact>, key: Key, fact: ValueFact): ValueFact {
  const earlier = facts.get(key);
  facts.set(key, earlier ? join(earlier, fact) : fact);
  return fact;
}

/** The position of the analysis as it walks through one function, and what it knows of the locals there. */
export class Flow {
  state: State;
  /** The states at the `break`s and `continue`s of the innermost loop or switch, joined. */
  breaks = UNREACHED;
  continues = UNREACHED;
  /** The number of assignments so far, which shows whether an operand made any. */
  writes = 0;
  /** A loop inside another starts from what it found in the outer loop's last round, so nesting costs little. */
  readonly loopHeads = new Map<Loop | Foreach, State>();
  /** Inside a `catch`: every state that an error could leave the locals in, joined. */
  private interrupted = UNREACHED;
  private readonly indexes = new Map<Local, number>();
  /** For each followed local, the kinds of all the values that are stored in it or read from it. */
  private readonly kindsSeen: number[];

  constructor(
    readonly findings: Findings,
    readonly profile: Profile,
    readonly checked: CheckedFunction,
    readonly usage: Usage,
    /** The value of a variable that was never assigned. */
    readonly unset: ValueFact,
    followed: readonly Local[],
  ) {
    const initial: LocalFact = { value: unset, history: History.unassigned | History.intact };
    this.kindsSeen = followed.map(() => 0);
    this.state = followed.map((local, index) => {
      this.indexes.set(local, index);
      return local.role === "local" ? initial : UNKNOWN_LOCAL;
    });
  }

  get isReached(): boolean {
    return this.state !== UNREACHED;
  }

  /** Its place in a state, unless it is a local that is not followed. */
  indexOf(local: Local): number | undefined {
    return this.indexes.get(local);
  }

  get(local: Local): LocalFact {
    const index = this.indexes.get(local);
    return index === undefined || !this.isReached ? UNKNOWN_LOCAL : this.state[index];
  }

  set(local: Local, value: ValueFact, history: number): void {
    const index = this.indexes.get(local);
    if (index === undefined || !this.isReached) return;
    this.state = this.state.with(index, { value, history });
    this.kindsSeen[index] |= value.kinds;
    if (this.interrupted !== UNREACHED) this.interrupted = joinStates(this.interrupted, this.state);
  }

  /** `isFresh` says that an array in `value` was just made, and is held by nothing else. */
  assign(local: Local, value: ValueFact, isFresh = false): void {
    const shared = value.kinds & Kind.array && !isFresh ? History.shared : 0;
    this.writes++;
    this.set(local, value, History.assigned | History.intact | shared);
  }

  read(node: LocalVariable): ValueFact {
    const value = this.note(node);
    const index = this.indexes.get(node.local);
    if (index !== undefined) this.kindsSeen[index] |= value.kinds;
    return value;
  }

  /** Notes the state of a local where it is mentioned, and gives its value. */
  note(node: LocalVariable): ValueFact {
    const current = this.get(node.local);
    const earlier = this.findings.locals.get(node);
    this.findings.locals.set(node, earlier ? joinLocals(earlier, current) : current);
    return current.value;
  }

  /** Notes what holds for the function as a whole. */
  finish(): void {
    this.indexes.forEach((index, local) => {
      if (this.kindsSeen[index] === Kind.float) this.findings.floatLocals.add(local);
    });
  }

  holdsUnsharedArray(local: Local): boolean {
    const { value, history } = this.get(local);
    return (value.kinds & Kind.array) !== 0 && !(history & History.shared);
  }

  /** The local's value has been handed to something that may keep it. */
  share(local: Local): void {
    if (!this.holdsUnsharedArray(local)) return;
    const { value, history } = this.get(local);
    this.set(local, value, history | History.shared);
  }

  /** Code that could not be checked may have done anything to any local. */
  forgetAll(): void {
    this.writes++;
    for (const local of this.indexes.keys()) this.set(local, ANYTHING, UNKNOWN_LOCAL.history);
  }

  /** Follows code that may be skipped as a whole. */
  optionally(follow: () => void): void {
    const skipped = this.state;
    follow();
    this.state = joinStates(skipped, this.state);
  }

  /** Follows code that may be left at any point, after which the function goes on. */
  interruptibly(follow: () => void): void {
    const outer = this.interrupted;
    this.interrupted = this.state;
    follow();
    this.state = this.interrupted;
    this.interrupted = outer === UNREACHED ? outer : joinStates(outer, this.state);
  }
}

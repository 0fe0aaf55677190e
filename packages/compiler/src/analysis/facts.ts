import type { Profile } from "@lpcc/dialects";
import { valueTraits } from "@lpcc/dialects/value-traits";
import type {
  Assignment,
  BinaryStep,
  CheckedFunction,
  Expression,
  Local,
  LocalVariable,
  Statement,
  Update,
} from "../checked/index.ts";
import { Findings, Flow } from "./flow.ts";
import { appendedArray } from "./shapes.ts";
import { History, UNKNOWN_LOCAL } from "./state.ts";
import { followFunction } from "./statements.ts";
import { type Usage, usageOf } from "./usage.ts";
import { ANYTHING, evidentFact, Kind, UNDEFINED, type ValueFact, ZERO } from "./values.ts";

/**
 * What the analysis has proven about the functions of one program, and the function literals in them. Every answer
 * holds for every run. Where nothing is proven, as in code that is never reached, the answer is the cautious one.
 */
export class FlowFacts {
  private readonly findings = new Findings();
  private readonly analysed = new Set<CheckedFunction>();
  private readonly unset: ValueFact;

  constructor(
    readonly profile: Profile,
    private readonly followsLocals = true,
    private readonly usages = new Map<CheckedFunction, Usage>(),
  ) {
    this.unset = valueTraits(profile).unset === null ? UNDEFINED : ZERO;
  }

  /** The value of an expression. For a local that is being assigned, this is its old value. */
  valueOf(node: Expression): ValueFact {
    if (node.kind === "local") return this.findings.locals.get(node)?.value ?? ANYTHING;
    return evidentFact(node) ?? this.findings.values.get(node) ?? ANYTHING;
  }

  /** The value of a chain of operators, such as `a + b - c`, up to one of its steps. */
  valueAfter(step: BinaryStep): ValueFact {
    return this.findings.values.get(step) ?? ANYTHING;
  }

  /** The value that a `++` or `--` stores. */
  valueStoredBy(node: Update): ValueFact {
    return this.findings.updates.get(node) ?? ANYTHING;
  }

  /** False if no run comes to the statement. */
  isReached(statement: Statement): boolean {
    return this.findings.reached.has(statement);
  }

  /** Whether the local has been assigned on every way to this mention, on no way, or neither is proven. */
  isAssigned(mention: LocalVariable): boolean | undefined {
    const history = this.historyAt(mention);
    return !(history & History.unassigned) ? true : !(history & History.assigned) ? false : undefined;
  }

  /** False if an array that the local holds here is held by nothing else. */
  mayBeShared(mention: LocalVariable): boolean {
    return (this.historyAt(mention) & History.shared) !== 0;
  }

  /** Whether the local has been given to `destruct` on every way to this mention, and not assigned since. */
  followsDestruct(mention: LocalVariable): boolean {
    return !(this.historyAt(mention) & History.intact);
  }

  /** Whether `list += more` is sure to join two arrays, of which nothing else holds the first. */
  appendsInPlace(node: Assignment): boolean {
    const { target } = node;
    const more = appendedArray(node);
    if (!more || target.kind !== "local" || this.mayBeShared(target)) return false;
    return this.valueOf(target).kinds === Kind.array && this.valueOf(more).kinds === Kind.array;
  }

  /** Whether the local is given only floats, and is never read before it has one. */
  holdsOnlyFloats(local: Local): boolean {
    return this.findings.floatLocals.has(local);
  }

  usageOf(checked: CheckedFunction): Usage {
    let usage = this.usages.get(checked);
    if (!usage) {
      usage = usageOf(checked);
      this.usages.set(checked, usage);
    }
    return usage;
  }

  /** The facts of one function when an LDMud caller passes references, so that any call may change a parameter. */
  withAliasedParameters(checked: CheckedFunction): FlowFacts {
    const facts = new FlowFacts(this.profile, this.followsLocals, this.usages);
    facts.follow(checked, true);
    return facts;
  }

  static of(functions: Iterable<CheckedFunction>, profile: Profile, followsLocals = true): FlowFacts {
    const facts = new FlowFacts(profile, followsLocals);
    for (const checked of functions) facts.add(checked);
    return facts;
  }

  /** Analyses a function and the function literals in it, unless that has been done. */
  add(checked: CheckedFunction): void {
    if (this.analysed.has(checked)) return;
    this.analysed.add(checked);
    this.follow(checked, false);
    for (const literal of this.usageOf(checked).literals) this.add(literal);
  }

  private follow(checked: CheckedFunction, aliasesParameters: boolean): void {
    const usage = this.usageOf(checked);
    const parameters = aliasesParameters ? [] : checked.parameters.map(({ local }) => local);
    const followed = [...parameters, ...checked.locals].filter(
      (local) => this.followsLocals && !usage.aliased.has(local) && !usage.unordered.has(local),
    );
    followFunction(new Flow(this.findings, this.profile, checked, usage, this.unset, followed));
  }

  private historyAt(mention: LocalVariable): number {
    return (this.findings.locals.get(mention) ?? UNKNOWN_LOCAL).history;
  }
}

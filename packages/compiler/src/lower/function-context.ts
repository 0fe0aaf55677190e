import type * as t from "@babel/types";
import type { Depth, Helpers, ValueClasses } from "@lpcc/dialects/module";
import type { LpcType } from "@lpcc/dialects/types";
import type { FlowFacts, Usage } from "../analysis/index.ts";
import type { CheckedFunction, Expression, Local } from "../checked/index.ts";
import * as js from "./js.ts";
import { givenBy, hintFor, type Lowered, numeric, storedValue } from "./lowered.ts";
import type { ModuleContext } from "./module-context.ts";
import { CONTEXT, type DEPTH, NameScope, TABLE } from "./names.ts";
import type { Storage } from "./storage.ts";

/** The nodes that may be emitted as the arguments of a helper with these parameters. */
type Emitted<Taken extends readonly unknown[]> = {
  [Index in keyof Taken]: keyof Depth extends keyof Taken[Index] ? typeof DEPTH : js.Element;
};

/** The state of lowering one version of one function. */
export class FunctionContext {
  readonly facts: FlowFacts;
  readonly usage: Usage;
  readonly names = new NameScope();
  /** The variables that the function must declare, with their first values. */
  readonly variables: js.Binding[] = [];
  readonly temporaries: js.Binding[] = [];
  usesTable = false;
  usesContext = false;
  /** Counts the assignments to locals, so that an operator can tell whether its right operand made one. */
  localWrites = 0;
  /** How many `catch` bodies the code being lowered is in. */
  nesting = 0;
  /** Where a `return` inside a `catch` body leaves its value, since the body is a function of its own. */
  earlyReturn: t.Identifier | undefined;
  /** The number of `return`s inside `catch` bodies so far. */
  earlyReturns = 0;
  readonly storages = new Map<Local, Storage>();
  private temporariesInUse = 0;

  constructor(
    readonly module: ModuleContext,
    readonly checked: CheckedFunction,
    /** This version is the one that callers enter when they pass references. */
    readonly byReference: boolean,
    context: readonly Local[],
  ) {
    this.facts = byReference ? module.facts.withAliasedParameters(checked) : module.facts;
    this.usage = module.facts.usageOf(checked);
    context.forEach((local, index) => {
      this.storages.set(local, { kind: "context", index });
    });
    for (const { local, rest } of checked.parameters) {
      this.storages.set(local, this.allocate(local, this.usage.aliased.has(local) || (byReference && !rest)));
    }
  }

  storageOf(local: Local): Storage {
    let storage = this.storages.get(local);
    if (!storage) {
      const allocated = this.allocate(local, this.usage.aliased.has(local));
      const unset = allocated.kind === "double" ? js.number(0) : this.module.unset;
      this.variables.push([allocated.name, allocated.kind === "cell" ? this.construct("Cell", unset) : unset]);
      this.storages.set(local, allocated);
      storage = allocated;
    }
    return storage;
  }

  /** For a local that `undefinedp` is asked about: the flag that says whether its value was dead when it was stored. */
  arrivedDeadFlag(local: Local): t.Identifier | undefined {
    const storage = this.storageOf(local);
    if (storage.kind !== "plain" || !this.usage.testedForUndefined.has(local)) return undefined;
    const flag = js.identifier(`${storage.name.name}$arrivedDead`);
    if (!this.variables.some(([target]) => target.type === "Identifier" && target.name === flag.name)) {
      this.variables.push([flag, js.boolean(false)]);
    }
    return flag;
  }

  table(field: string): t.MemberExpression {
    this.usesTable = true;
    return js.member(TABLE, field);
  }

  context(): t.Identifier {
    this.usesContext = true;
    return CONTEXT;
  }

  call<Name extends keyof Helpers>(helper: Name, ...args: Emitted<Parameters<Helpers[Name]>>): js.Expression {
    return js.call(this.module.helper(helper), args as js.Element[]);
  }

  construct<Name extends keyof ValueClasses>(
    helper: Name,
    ...args: Emitted<ConstructorParameters<ValueClasses[Name]>>
  ): js.Expression {
    return js.construct(this.module.helper(helper), args as js.Element[]);
  }

  /** The type that an expression is expected to have. */
  hintOf(source: Expression): LpcType {
    return hintFor(this.facts.valueOf(source), source.type);
  }

  /** `node` gives the value of `source`, in the form in which values are stored. */
  resultOf(source: Expression, node: js.Expression): Lowered {
    return storedValue(node, source.type, this.facts.valueOf(source));
  }

  /** The same result in the form in which values are stored. */
  stored(lowered: Lowered): Lowered {
    if (lowered.form !== "double") return numeric(lowered);
    return storedValue(this.construct("Float", lowered.node), "float", lowered.fact);
  }

  temporary(): t.Identifier {
    const identifier = js.identifier(`$${++this.temporariesInUse}`);
    if (this.temporariesInUse > this.temporaries.length) this.temporaries.push([identifier]);
    return identifier;
  }

  /** Lowers items that run one after another. They use the same temporaries, so none may leave its result in one. */
  inTurn<Item, Result>(items: readonly Item[], lower: (item: Item, index: number) => Result): Result[] {
    const start = this.temporariesInUse;
    let peak = start;
    const results = items.map((item, index) => {
      this.temporariesInUse = start;
      const result = lower(item, index);
      peak = Math.max(peak, this.temporariesInUse);
      return result;
    });
    // They stay reserved, since the next temporary may hold an operand that is evaluated before these items run.
    this.temporariesInUse = peak;
    return results;
  }

  /**
   * Makes a result usable more than once, by adding its assignment to a temporary to `setup`. A literal or a variable
   * needs none. `force` copies a variable all the same, for when later code may assign to it.
   */
  pin(lowered: Lowered, setup: js.Expression[], force = false): Lowered {
    if (force ? js.isLiteral(lowered.node) : js.isAtom(lowered.node)) return lowered;
    const node = this.temporary();
    setup.push(js.assign(node, lowered.node));
    return givenBy(node, lowered);
  }

  /** Lowers operands in order and pins each. A variable is copied if a later operand assigns to a local. */
  pinInOrder(operands: readonly (() => Lowered)[], setup: js.Expression[]): Lowered[] {
    const results = operands.map((lower) => ({ lowered: lower(), writes: this.localWrites }));
    return results.map(({ lowered, writes }) => this.pin(lowered, setup, writes !== this.localWrites));
  }

  private allocate(local: Local, boxed: boolean): Exclude<Storage, { kind: "context" }> {
    const name = this.names.forLpc(local.name);
    if (boxed) return { kind: "cell", name };
    if (this.facts.holdsOnlyFloats(local)) return { kind: "double", name };
    const needsFlag = this.usage.appendsInLoops.some(
      (append) => append.target.kind === "local" && append.target.local === local && !this.facts.appendsInPlace(append),
    );
    if (!needsFlag) return { kind: "plain", name };
    const owned = js.identifier(`${name.name}$owned`);
    this.variables.push([owned, js.boolean(false)]);
    return { kind: "plain", name, owned };
  }
}

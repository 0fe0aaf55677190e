import type { Method } from "../objects/method.ts";
import type { LpcObject } from "../objects/object.ts";
import type { Program } from "../objects/program.ts";
import type { Value } from "../values/value.ts";
import { NATIVE, Origin } from "./stack.ts";

export type ClosureKind =
  | "function"
  | "variable"
  | "efun"
  | "operator"
  | "simul-efun"
  /** `(: $1 + 1 :)` */
  | "expression"
  /** `function (x) { ... }` */
  | "block"
  | "lambda"
  | "bound-lambda"
  | "unbound-lambda";

const NATIVE_FRAME = Origin.nativeClosure | NATIVE;
const FRAME_STATES: Readonly<Partial<Record<ClosureKind, number>>> = {
  function: Origin.functionClosure,
  variable: Origin.functionClosure | NATIVE,
  expression: Origin.inlineClosure,
  block: Origin.inlineClosure,
};

export const NO_ARGUMENTS: readonly Value[] = [];

/** Every kind of closure has this one class and a `Method`, so that calling one has one shape. See `Closures`. */
export class Closure {
  /** The object that it runs in. Unless LDMud's `symbol_function` or `bind_lambda` made it, that is its owner. */
  target: LpcObject;
  /** The target's program when it was made. */
  program: Program;
  /** Passed ahead of each call's own arguments. */
  boundArguments = NO_ARGUMENTS;
  /** Whether its code names a variable or function of its object, so that it cannot run in another. */
  usesObject = false;
  /** What its maker needs to know about it later, such as a variable's slot. */
  detail: unknown = null;
  readonly frameState: number;
  /** Its owner was destructed before making it, and may still hand it to an efun. */
  readonly isPosthumous: boolean;
  private knownCallee: string | null = null;

  constructor(
    readonly kind: ClosureKind,
    /** The object that it is bound to. For an unbound lambda, its maker. */
    public owner: LpcObject,
    public method: Method,
    /** Whether it compares by what it calls, and reads as 0 once its object is gone. */
    readonly isValue: boolean,
  ) {
    this.target = owner;
    this.program = owner.program;
    this.isPosthumous = owner.dead;
    this.frameState = FRAME_STATES[kind] ?? NATIVE_FRAME;
  }

  /** The name of its function, variable, efun or operator. */
  get name(): string {
    return this.method.name;
  }

  /** A function literal's captured variables. */
  get context(): Value[] {
    return this.method.context;
  }

  get dead(): boolean {
    return this.isValue && (this.owner.dead || this.target.dead) && this.kind !== "unbound-lambda";
  }

  get contentKey(): string | undefined {
    return !this.isValue || this.kind.endsWith("lambda") || this.context.length > 0 ? undefined : this.callee;
  }

  /** Names what it calls. It is worked out once, so that a closure stays the same key when its object's program changes. */
  get callee(): string {
    this.knownCallee ??= `c${this.kind}:${this.target.id}:${this.place()}:${this.name}`;
    return this.knownCallee;
  }

  /** A copy that does not read as 0, although its object is gone. Calling it does nothing. */
  asHandle(): Closure {
    return new Closure(this.kind, this.owner, this.method, false);
  }

  /** A copy that is bound to `owner`, and runs in `target`. */
  rebound(owner: LpcObject, target = owner, kind = this.kind): Closure {
    const copy = new Closure(kind, owner, this.method, this.isValue);
    copy.target = target;
    copy.program = target === this.target ? this.program : target.program;
    copy.boundArguments = this.boundArguments;
    copy.usesObject = this.usesObject;
    copy.detail = this.detail;
    return copy;
  }

  private place(): string {
    const { kind, program, method } = this;
    const variable = kind === "variable" ? program.variables[this.detail as number] : undefined;
    const part = variable ? program.layout.root.at(variable.route) : method.part;
    if (!part) return "";
    // A function literal keeps its code through an edit, so one of another version of the file is another closure.
    const file = variable || kind === "function" ? part.program.path : part.program.module.scriptName;
    return `${file}@${part.copyNumberIn(program)}`;
  }
}

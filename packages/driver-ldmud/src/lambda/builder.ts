import {
  type Argument,
  Cell,
  Closure,
  decay,
  ElementReference,
  fail,
  type LpcObject,
  LpcSymbol,
  QuotedArray,
  Reference,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { EfunAccess } from "../closures/efun-access.ts";
import type { Hooks } from "../master/hooks.ts";
import { buildCall } from "./calls.ts";
import type { ValueOperator } from "./operators.ts";

export interface LambdaParts {
  readonly world: World;
  readonly efuns: EfunAccess;
  readonly hooks: Hooks;
}

/** One run of a lambda. */
export interface Activation {
  readonly locals: Argument[];
  readonly depth: number;
  /** Set by `#'return`. From then on, each enclosing form hands the result straight up. */
  hasReturned: boolean;
}

/** A piece of a lambda. It may give a reference, and may have run into `#'return`. */
export type Step = (run: Activation) => Argument;
export type ValueStep = (run: Activation) => Value;
export type PlaceStep = (run: Activation) => Reference;

/** Builds the step for `({ #'name, operands... })`. */
export type Form = (builder: LambdaBuilder, operands: readonly Value[], name: string) => Step;

/** Carries a `#'return` out of an operand, where no form looks at `hasReturned`. */
class ReturnSignal {
  constructor(readonly result: Argument) {}
}

const MAX_NESTING = 1000;
const MAX_LOCALS = 255;
const MAX_CONSTANTS = 65_535;

/** Turns LPC code that is given as arrays into a tree of JavaScript closures. */
export class LambdaBuilder {
  private readonly locals = new Map<string, number>();
  private nesting = 0;
  private constants = 0;
  // Counts of what has been built so far. If one grows while a piece is built, that piece can give a reference or return.
  private references = 0;
  private returns = 0;
  private signals = 0;

  constructor(
    readonly parts: LambdaParts,
    readonly operators: ReadonlyMap<string, ValueOperator>,
    private readonly forms: ReadonlyMap<string, Form>,
    /** The object whose functions and variables are its own. Null for an unbound lambda. */
    readonly origin: LpcObject | null,
  ) {}

  build(parameters: readonly Value[], code: Value): (args: Argument[]) => Argument {
    for (const parameter of parameters) {
      if (!(parameter instanceof LpcSymbol)) fail("Illegal argument type to lambda()");
      if (this.locals.has(parameter.name)) fail("Double symbol name in lambda arguments");
      this.declare(parameter);
    }
    const body = this.boundary(code);
    if (typeof code === "string" || typeof code === "number") return () => code;
    const { world } = this.parts;
    const [parameterCount, localCount] = [parameters.length, this.locals.size];
    return (locals) => {
      for (let slot = Math.min(locals.length, parameterCount); slot < localCount; slot++) locals[slot] = 0;
      for (let slot = 0; slot < parameterCount; slot++) locals[slot] = asLocal(locals[slot]);
      return body({ locals, depth: world.depth, hasReturned: false });
    };
  }

  step(code: Value): Step {
    if (!Array.isArray(code)) return this.atom(code);
    if (++this.nesting > MAX_NESTING) fail("Too deep recursion inside lambda()");
    const [head, ...operands] = code;
    if (!(head instanceof Closure) || head.dead) fail("Missing function");
    const form = head.kind === "operator" ? this.forms.get(head.name) : undefined;
    const step = form ? form(this, operands, head.name) : buildCall(this, head, operands);
    this.nesting--;
    return step;
  }

  /** An operand that may be a reference. */
  argument(code: Value): Step {
    const { returns } = this;
    const step = this.step(code);
    if (returns === this.returns) return step;
    this.returns = returns;
    this.signals++;
    return (run) => {
      const result = step(run);
      if (run.hasReturned) throw new ReturnSignal(result);
      return result;
    };
  }

  value(code: Value): ValueStep {
    const { references } = this;
    const step = this.argument(code);
    return references === this.references ? (step as ValueStep) : (run) => decay(step(run));
  }

  /** Builds operands, and tells whether any can give a reference. */
  arguments(operands: readonly Value[]): { steps: Step[]; mayRefer: boolean } {
    const { references } = this;
    const steps = operands.map((operand) => this.argument(operand));
    return { steps, mayRefer: references !== this.references };
  }

  /** A step that no `ReturnSignal` gets out of. */
  boundary(code: Value): Step {
    const { signals } = this;
    const step = this.step(code);
    if (signals === this.signals) return step;
    this.returns++;
    return (run) => {
      try {
        return step(run);
      } catch (thrown) {
        if (thrown instanceof ReturnSignal) return thrown.result;
        throw thrown;
      }
    };
  }

  noteReturn(): void {
    this.returns++;
  }

  noteReference(): void {
    this.references++;
  }

  /** The slot of a local variable, which its first assignment declares. Undefined if `code` is no variable. */
  localSlot(code: Value): number | undefined {
    if (!(code instanceof LpcSymbol) || code.quotes > 1) return undefined;
    return this.locals.get(code.name) ?? this.declare(code);
  }

  isPlace(code: Value): boolean {
    if (code instanceof Closure) return code.kind === "variable" && code.target === this.origin;
    if (!Array.isArray(code)) return code instanceof LpcSymbol && code.quotes === 1;
    const [head] = code;
    if (!(head instanceof Closure)) return false;
    if (head.kind === "variable") return code.length === 1 && head.target === this.origin;
    return this.placeOperator(head, code.length - 1) !== undefined;
  }

  place(code: Value): PlaceStep {
    if (!this.isPlace(code)) fail("Illegal lvalue");
    const slot = this.localSlot(code);
    if (slot !== undefined) return ({ locals }) => boxLocal(locals, slot);
    const [head, container, ...rest] = (Array.isArray(code) ? code : [code]) as [Closure, ...Value[]];
    const refer = this.placeOperator(head, rest.length + 1)?.refer;
    if (!refer) return () => new ElementReference(head.target.lentSlots, this.parts.world.closures.slotOf(head));
    const holder = this.holder(container);
    const [second, third, fourth] = [0, 1, 2].map((index) => this.value(rest[index] ?? 0));
    return (run) => refer(holder(run), second(run), third(run), fourth(run));
  }

  /** Changing a character or a range stores a new container, if the old one came from a place. */
  private holder(code: Value): PlaceStep {
    if (this.isPlace(code) && !(code instanceof Closure)) return this.place(code);
    const step = this.argument(code);
    return (run) => {
      const container = step(run);
      return container instanceof Reference ? container : new Cell(container);
    };
  }

  private placeOperator(head: Closure, operandCount: number): ValueOperator | undefined {
    if (head.kind !== "operator") return undefined;
    const operator = this.operators.get(head.name === "[" && operandCount === 3 ? "[,]" : head.name);
    return operator?.refer && operator.operandCount === operandCount ? operator : undefined;
  }

  private declare({ name }: LpcSymbol): number {
    const slot = this.locals.size;
    if (slot >= MAX_LOCALS) fail("Too many symbols.");
    this.locals.set(name, slot);
    return slot;
  }

  /** Evaluating takes off one quote. */
  private atom(code: Value): Step {
    if (code instanceof LpcSymbol && code.quotes === 1) {
      const slot = this.locals.get(code.name) ?? fail(`Symbol '${code.name}' not bound`);
      return ({ locals }) => decay(locals[slot]);
    }
    if (typeof code !== "number" && ++this.constants > MAX_CONSTANTS) fail("Too many values in lambda()");
    let constant = code;
    if (code instanceof LpcSymbol) constant = new LpcSymbol(code.name, code.quotes - 1);
    if (code instanceof QuotedArray)
      constant = code.quotes > 1 ? new QuotedArray(code.items, code.quotes - 1) : code.items;
    return () => constant;
  }
}

/** Wraps a reference in a cell, so that `referencep` can tell it from a plain local whose address was taken. */
export function asLocal(content: Argument): Argument {
  return content instanceof Reference ? new Cell(content) : content;
}

function boxLocal(locals: Argument[], slot: number): Reference {
  const held = locals[slot];
  const place = held instanceof Reference ? held : new Cell(held);
  locals[slot] = place;
  return place;
}

import { type Argument, type Closure, decay, fail, type LpcObject, type Value } from "@lpcc/runtime";
import { aggregateForms } from "./aggregates.ts";
import { assignmentForms } from "./assignments.ts";
import { type Form, LambdaBuilder, type LambdaParts } from "./builder.ts";
import { controlForms } from "./control.ts";
import { checkOperandCount, createValueOperators, type ValueOperator } from "./operators.ts";

/** Words that have a closure, although they mean nothing on their own. */
const MARKERS = ["break", "continue", "default"];

export function parameterCountOf(lambda: Closure): number {
  return Number(lambda.detail);
}

/** Makes lambdas, and the operator closures that they are written with. */
export class Lambdas {
  private readonly operators: ReadonlyMap<string, ValueOperator>;
  private readonly forms: ReadonlyMap<string, Form>;
  private readonly models = new Map<string, Closure>();

  constructor(private readonly parts: LambdaParts) {
    const { world } = parts;
    this.operators = createValueOperators(world.operators);
    this.forms = new Map([...assignmentForms(world.operators), ...controlForms(world), ...aggregateForms(world)]);
  }

  create(kind: "lambda" | "unbound-lambda", parameters: readonly Value[], code: Value): Closure {
    const { world } = this.parts;
    const owner = world.thisObject;
    const builder = new LambdaBuilder(this.parts, this.operators, this.forms, kind === "lambda" ? owner : null);
    const lambda = world.closures.native(kind, "<lambda>", owner, builder.build(parameters, code));
    lambda.detail = parameters.length;
    return lambda;
  }

  isOperator(name: string): boolean {
    return this.isCallable(name) || this.forms.has(name) || MARKERS.includes(name) || name === "if";
  }

  /** Whether the operator's closure works outside a lambda. */
  isCallable(name: string): boolean {
    return this.operators.has(name);
  }

  operatorClosure(spelling: string, owner: LpcObject): Closure {
    const name = spelling === "if" ? "?" : spelling;
    let model = this.models.get(name);
    if (!model) {
      model = this.parts.world.closures.native("operator", name, owner, this.callable(name));
      this.models.set(name, model);
    }
    return model.rebound(owner);
  }

  private callable(name: string): (args: Argument[]) => Value {
    const usual = this.operators.get(name);
    const wide = name === "[" ? this.operators.get("[,]") : undefined;
    if (!usual) return () => fail("Uncallable closure");
    return (args) => {
      const { operandCount, compute } = wide && args.length === 3 ? wide : usual;
      checkOperandCount(name, args.length, operandCount);
      const operandAt = (index: number): Value => (index < operandCount ? decay(args[index]) : 0);
      return compute(operandAt(0), operandAt(1), operandAt(2), operandAt(3));
    };
  }
}

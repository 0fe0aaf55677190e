import { typesAt } from "@lpcc/dialects/specs";
import { type Argument, type Closure, decay, fail, type Value } from "@lpcc/runtime";
import type { Activation, LambdaBuilder, Step } from "./builder.ts";
import { checkOperandCount } from "./operators.ts";

/** The step for an array whose head is not a control structure or an assignment. */
export function buildCall(builder: LambdaBuilder, head: Closure, operands: readonly Value[]): Step {
  switch (head.kind) {
    case "operator":
      return buildOperation(builder, head.name, operands);
    case "efun":
      return buildEfunCall(builder, head.name, operands);
    case "variable":
      if (operands.length > 0) fail("Argument to variable");
      return () => builder.parts.world.closures.call(head);
    default: {
      const call = buildClosureCall(builder, head, operands);
      return (run) => decay(call(run));
    }
  }
}

export function evaluateAll(steps: readonly Step[], run: Activation): Argument[] {
  const results: Argument[] = [];
  for (const step of steps) results.push(step(run));
  return results;
}

function buildOperation(builder: LambdaBuilder, name: string, operands: readonly Value[]): Step {
  const operator = builder.operators.get(name === "[" && operands.length === 3 ? "[,]" : name);
  if (!operator) fail(`Unimplemented operator ${name} for lambda()`);
  checkOperandCount(name, operands.length, operator.operandCount);
  const { compute } = operator;
  const [first, second, third, fourth] = [0, 1, 2, 3].map((index) => builder.value(operands[index] ?? 0));
  if (operands.length <= 2) return (run) => compute(first(run), second(run), 0, 0);
  return (run) => compute(first(run), second(run), third(run), fourth(run));
}

/** The efun runs in the lambda's own frame, so that `set_this_object` and `previous_object` act on that. */
function buildEfunCall(builder: LambdaBuilder, name: string, operands: readonly Value[]): Step {
  const { efuns } = builder.parts;
  const signature = efuns.signatures.get(name) ?? fail(`There is no efun ${name}().`);
  checkOperandCount(name, operands.length, signature.minArguments, signature.maxArguments);
  const takesPlace = (position: number): boolean =>
    typesAt(signature.overloads[0], position).every(({ reference }) => reference);
  const steps = operands.map((operand, position) =>
    takesPlace(position) && builder.isPlace(operand) ? builder.place(operand) : builder.argument(operand),
  );
  const guard = efuns.guard(name);
  const [first, second] = steps;
  switch (steps.length) {
    case 0:
      return (run) => guard(run.depth);
    case 1:
      return (run) => guard(run.depth, first(run));
    case 2:
      return (run) => guard(run.depth, first(run), second(run));
    default:
      return (run) => guard(run.depth, ...evaluateAll(steps, run));
  }
}

/** A reference that the callee returns stays one. */
export function buildClosureCall(
  builder: LambdaBuilder,
  head: Closure,
  operands: readonly Value[],
  keeps = false,
): Step {
  const { world } = builder.parts;
  const { steps, mayRefer } = builder.arguments(operands);
  const byReference = mayRefer || keeps;
  const isOwnFunction = head.kind === "function" && head.target === builder.origin;
  return (run) => {
    const args = evaluateAll(steps, run);
    const { method, target } = head;
    world.depth = run.depth;
    if (head.kind === "simul-efun") return world.calls.simulEfunCall(head.name, args, byReference);
    if (head.kind === "unbound-lambda") return builder.parts.hooks.call(head, world.thisObject, args);
    // A function of the lambda's own object is called like a local one: `previous_object()` stays as it is.
    if (!isOwnFunction || target.program !== head.program) {
      return world.closures.callKeepingReference(head, args, byReference);
    }
    if (byReference && method.byReference) return method.byReference(target, run.depth + 1, ...args);
    return method.code(target, run.depth + 1, ...args.map(decay));
  };
}

import {
  type Argument,
  aliasPlace,
  Closure,
  fail,
  type Operators,
  Reference,
  rebindPlace,
  type Value,
} from "@lpcc/runtime";
import { type Activation, asLocal, type Form, type LambdaBuilder, type Step } from "./builder.ts";
import { buildClosureCall, evaluateAll } from "./calls.ts";

export type Store = (run: Activation, value: Argument) => void;
type Combine = (left: Value, right: Value) => Value;

function expectOperands(name: string, operands: readonly Value[], count: number): void {
  if (operands.length !== count) fail(`Bad number of arguments to #'${name}`);
}

/** Assigning a reference makes the place an alias. */
function assign(place: Reference, value: Argument): void {
  if (value instanceof Reference) aliasPlace(place, value);
  else place.value = value;
}

function buildStore(builder: LambdaBuilder, target: Value): Store {
  const [head, inner] = Array.isArray(target) && target.length === 2 ? target : [];
  if (head instanceof Closure && head.name === "&") return buildReseating(builder, inner);
  const slot = builder.localSlot(target);
  if (slot === undefined) {
    const place = builder.place(target);
    return (run, value) => assign(place(run), value);
  }
  return ({ locals }, value) => {
    const held = locals[slot];
    if (held instanceof Reference) assign(held, value);
    else locals[slot] = asLocal(value);
  };
}

/** `&x = value` first frees `x` from whatever it was an alias of. */
export function buildReseating(builder: LambdaBuilder, target: Value): Store {
  const slot = builder.localSlot(target);
  if (slot !== undefined) {
    return ({ locals }, value) => {
      locals[slot] = asLocal(value);
    };
  }
  const placeOf = builder.place(target);
  return (run, value) => rebindPlace(placeOf(run), value);
}

/** `({ #'=, place, value, place, value... })` */
const assignment: Form = (builder, operands) => {
  if (operands.length === 0 || operands.length % 2 === 1) fail("Missing value in assignment");
  const pairs: [Step, Store][] = [];
  for (let index = 0; index < operands.length; index += 2) {
    pairs.push([builder.argument(operands[index + 1]), buildStore(builder, operands[index])]);
  }
  return (run) => {
    let result: Argument = 0;
    for (const [value, store] of pairs) {
      result = value(run);
      store(run, result);
    }
    return result;
  };
};

function compound(combine: Combine): Form {
  return (builder, operands, name) => {
    expectOperands(name, operands, 2);
    const operand = builder.value(operands[1]);
    const placeOf = builder.place(operands[0]);
    return (run) => {
      const right = operand(run);
      const place = placeOf(run);
      const result = combine(place.value, right);
      place.value = result;
      return result;
    };
  };
}

/** `&&=` and `||=` evaluate their right side only if the place's truth is `assignsWhen`. */
function conditional({ isTrue }: Operators, assignsWhen: boolean): Form {
  return (builder, operands, name) => {
    expectOperands(name, operands, 2);
    const placeOf = builder.place(operands[0]);
    const value = builder.argument(operands[1]);
    return (run) => {
      const place = placeOf(run);
      if (isTrue(place.value) === assignsWhen) assign(place, value(run));
      return place.value;
    };
  };
}

function postfix(change: (value: Value) => Value): Form {
  return (builder, operands, name) => {
    expectOperands(name, operands, 1);
    const placeOf = builder.place(operands[0]);
    return (run) => {
      const place = placeOf(run);
      const before = place.value;
      place.value = change(before);
      return before;
    };
  };
}

function buildFuncall(builder: LambdaBuilder, operands: readonly Value[]): Step {
  const { world } = builder.parts;
  const { steps } = builder.arguments(operands);
  return (run) => {
    const [callee = 0, ...args] = evaluateAll(steps, run);
    world.depth = run.depth;
    return callee instanceof Closure ? world.closures.callKeepingReference(callee, args, true) : callee;
  };
}

/** `({ #'&, x })`: the place `x`, or the reference that the call `x` returns. */
export function buildReference(builder: LambdaBuilder, target: Value): Step {
  builder.noteReference();
  const [head, ...operands] = Array.isArray(target) ? target : [];
  if (head instanceof Closure && head.kind === "efun" && head.name === "funcall")
    return buildFuncall(builder, operands);
  const isCall = head instanceof Closure && head.kind !== "operator" && head.kind !== "variable";
  return isCall ? buildClosureCall(builder, head, operands, true) : builder.place(target);
}

export function assignmentForms(operators: Operators): [string, Form][] {
  return [
    ["=", assignment],
    ["+=", compound(operators.addAssign)],
    ["-=", compound(operators.subtractAssign)],
    ["*=", compound(operators.multiplyAssign)],
    ["/=", compound(operators.divide)],
    ["%=", compound(operators.modulo)],
    ["&=", compound(operators.andAssign)],
    ["|=", compound(operators.or)],
    ["^=", compound(operators.xor)],
    ["<<=", compound(operators.shiftLeft)],
    [">>=", compound(operators.shiftRight)],
    [">>>=", compound(operators.shiftRightUnsigned)],
    ["&&=", conditional(operators, true)],
    ["||=", conditional(operators, false)],
    ["++", postfix(operators.increment)],
    ["--", postfix(operators.decrement)],
  ];
}

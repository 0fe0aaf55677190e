import { isArrayType, type LpcType } from "@lpcc/dialects/types";
import { isPure, mayBeReference } from "../analysis/index.ts";
import type { Argument, EfunCall, Expression } from "../checked/index.ts";
import { lowerOperand, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { after, INT32_BOUND, isUntyped, type Lowered, truth } from "./lowered.ts";
import { DEPTH } from "./names.ts";
import { lowerBorrowed } from "./reads.ts";
import { lowerArguments } from "./references.ts";

type Predicate = (value: js.Expression, context: FunctionContext) => js.Expression;

const isArray: Predicate = (value, context) => context.call("isArray", value);
const isMapping: Predicate = (value, context) => js.binary("instanceof", value, context.module.helper("Mapping"));

/** Type tests that mean the same in every dialect that has them. */
const PREDICATES = new Map<string, Predicate>([
  ["stringp", (value) => js.hasType(value, "string")],
  ["undefinedp", (value, context) => context.call("isUndefined", value)],
  ["floatp", (value, context) => js.binary("instanceof", value, context.module.helper("Float"))],
  ["objectp", (value, context) => context.call("isObject", value)],
  ["pointerp", isArray],
  ["arrayp", isArray],
  ["mappingp", isMapping],
  ["mapp", isMapping],
]);

/** The efuns that search an array, and which of their two arguments it is. */
const ARRAY_POSITIONS = new Map([
  ["member", 0],
  ["member_array", 1],
]);

/** The efuns that are emitted inline, since a call would cost more than they do. */
export function lowerIntrinsic(node: EfunCall, context: FunctionContext): Lowered | undefined {
  const [argument] = node.arguments;
  if (node.name === "sprintf") return lowerFormat(node, context);
  if (ARRAY_POSITIONS.has(node.name)) return lowerSearch(node, context);
  if (node.arguments.length !== 1 || argument.kind === "spread") return undefined;
  if (node.name === "sizeof") return lowerSizeof(argument, context);
  // A destructed object is the undefined 0, except in a local that held it when it died.
  if (node.name === "undefinedp" && argument.kind === "local" && context.usage.destructed.has(argument.local)) {
    return truth(js.same(lowerValue(argument, context), js.NULL));
  }
  const predicate = PREDICATES.get(node.name);
  return predicate && truth(predicate(lowerValue(argument, context), context));
}

function isPlainArgument(argument: Argument): argument is Expression {
  return argument.kind !== "spread" && !mayBeReference(argument);
}

// sprintf("%d coins", n)  =>  $format($depth, "%d coins", [n])
// Rest arguments would be copied at each call on their way to the formatter.
function lowerFormat({ arguments: args, span }: EfunCall, context: FunctionContext): Lowered | undefined {
  if (args[0]?.kind !== "string" || !args.every(isPlainArgument)) return undefined;
  const [format, ...values] = lowerArguments(args, context).nodes;
  return { node: context.module.at(span, context.call("format", DEPTH, format, js.array(values))), hint: "string" };
}

function mayBeArray(type: LpcType): boolean {
  return isArrayType(type) || isUntyped(type);
}

// member(list, x)  =>  $isArray(list) ? $indexOf(list, x) : $member($depth, list, x)
function lowerSearch({ name, arguments: values, span }: EfunCall, context: FunctionContext): Lowered | undefined {
  const position = ARRAY_POSITIONS.get(name) ?? 0;
  if (values.length !== 2 || !values.every(isPlainArgument) || !mayBeArray(values[position].type)) return undefined;
  const setup: js.Expression[] = [];
  // An operand with an effect could append to the array while it is borrowed.
  const lowerArray = isPure(values[1 - position]) ? lowerBorrowed : lowerOperand;
  const lowerings = values.map(
    (value, index) => () => (index === position ? lowerArray : lowerOperand)(value, context),
  );
  const operands = context.pinInOrder(lowerings, setup).map(({ node }) => node);
  const search = context.call("indexOf", operands[position], operands[1 - position]);
  const general = context.module.at(span, js.call(context.module.efun(name), [DEPTH, ...operands]));
  const node = js.conditional(isArray(operands[position], context), search, general);
  return after(setup, { node, hint: "int", bound: INT32_BOUND });
}

function lowerSizeof(argument: Expression, context: FunctionContext): Lowered {
  const sizeOf = (value: js.Expression): js.Expression => js.call(context.module.efun("sizeof"), [DEPTH, value]);
  const sized = (node: js.Expression): Lowered => ({ node, hint: "int", bound: INT32_BOUND });
  const operand = lowerBorrowed(argument, context);
  if (!isArrayType(operand.hint) && operand.hint !== "string") return sized(sizeOf(operand.node));
  const setup: js.Expression[] = [];
  const { node } = context.pin(operand, setup);
  const [test, size] =
    operand.hint === "string"
      ? [js.hasType(node, "string"), context.call("lengthOf", node)]
      : [context.call("isArray", node), js.member(node, "length")];
  return after(setup, sized(js.conditional(test, size, sizeOf(node))));
}

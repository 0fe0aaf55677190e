import { isArrayType, type LpcType } from "@lpcc/dialects/types";
import { isPure, Kind, mayBeReference } from "../analysis/index.ts";
import { UNDEFINED_TESTS } from "../analysis/usage.ts";
import type { Argument, EfunCall, Expression } from "../checked/index.ts";
import { lowerOperand, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { after, guarded, isUntyped, type Lowered, truth } from "./lowered.ts";
import { DEPTH } from "./names.ts";
import { arrayTests, lowerBorrowed } from "./reads.ts";
import { lowerArguments } from "./references.ts";

type Predicate = (value: js.Expression, context: FunctionContext) => js.Expression;

const isArray: Predicate = (value, context) => context.call("isArray", value);
const isMapping: Predicate = (value, context) => js.binary("instanceof", value, context.module.helper("Mapping"));

/** Type tests that mean the same in every dialect that has them. */
const PREDICATES = new Map<string, Predicate>([
  ["stringp", (value) => js.hasType(value, "string")],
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
  if (node.name === "sizeof") return context.resultOf(node, lowerSizeof(argument, context));
  if (UNDEFINED_TESTS.has(node.name)) return truth(lowerUndefinedTest(argument, context));
  const predicate = PREDICATES.get(node.name);
  return predicate && truth(predicate(lowerValue(argument, context), context));
}

// undefinedp(ob)  =>  ob === null || ob$arrivedDead
// A destructed object is the undefined 0, except in a local that held it when it died: FluffOS puts a plain 0 there.
function lowerUndefinedTest(argument: Expression, context: FunctionContext): js.Expression {
  const value = lowerValue(argument, context);
  const flag = argument.kind === "local" ? context.arrivedDeadFlag(argument.local) : undefined;
  return flag ? js.or(js.same(value, js.NULL), flag) : context.call("isUndefined", value);
}

function isPlainArgument(argument: Argument): argument is Expression {
  return argument.kind !== "spread" && !mayBeReference(argument);
}

// sprintf("%d coins", n)  =>  $format($depth, $d_coins$format, [n])
// One array goes straight to the formatter. Rest arguments would be copied by each function on the way.
function lowerFormat(node: EfunCall, context: FunctionContext): Lowered | undefined {
  const { arguments: args, span } = node;
  if (args[0]?.kind !== "string" || !args.every(isPlainArgument)) return undefined;
  const format = context.module.formatSite(args[0].value);
  const values = lowerArguments(args.slice(1), context).nodes;
  return context.resultOf(node, context.module.at(span, context.call("format", DEPTH, format, js.array(values))));
}

function mayBeArray(type: LpcType): boolean {
  return isArrayType(type) || isUntyped(type);
}

// member(list, x)  =>  $isArray(list) ? $indexOf(list, x) : $member($depth, list, x)
function lowerSearch(node: EfunCall, context: FunctionContext): Lowered | undefined {
  const { name, arguments: values, span } = node;
  const position = ARRAY_POSITIONS.get(name) ?? 0;
  if (values.length !== 2 || !values.every(isPlainArgument) || !mayBeArray(context.hintOf(values[position])))
    return undefined;
  const setup: js.Expression[] = [];
  // If the other operand has an effect, it could append to the array in place, so the array must count as shared.
  const lowerArray = isPure(values[1 - position]) ? lowerBorrowed : lowerOperand;
  const lowerings = values.map(
    (value, index) => () => (index === position ? lowerArray : lowerOperand)(value, context),
  );
  const operands = context.pinInOrder(lowerings, setup);
  const search = context.call("indexOf", operands[position].node, operands[1 - position].node);
  const general = (): js.Expression =>
    context.module.at(span, js.call(context.module.efun(name), [DEPTH, operands[0].node, operands[1].node]));
  return after(setup, context.resultOf(node, guarded(arrayTests(operands[position], context), search, general)));
}

// sizeof(list)  =>  $isArray(list) ? list.length : $sizeof($depth, list)
function lowerSizeof(argument: Expression, context: FunctionContext): js.Expression {
  const operand = lowerBorrowed(argument, context);
  const general = (value: js.Expression): js.Expression => js.call(context.module.efun("sizeof"), [DEPTH, value]);
  const isText = operand.hint === "string";
  if (!isText && !isArrayType(operand.hint)) return general(operand.node);
  const sizeOf = (value: js.Expression): js.Expression =>
    isText ? context.call("lengthOf", value) : js.member(value, "length");
  if (operand.fact.kinds === (isText ? Kind.string : Kind.array)) return sizeOf(operand.node);
  const setup: js.Expression[] = [];
  const { node } = context.pin(operand, setup);
  const test = isText ? js.hasType(node, "string") : isArray(node, context);
  return js.sequence([...setup, js.conditional(test, sizeOf(node), general(node))]);
}

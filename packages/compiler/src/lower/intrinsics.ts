import { isArrayType } from "@lpcc/dialects/types";
import type { EfunCall, Expression } from "../checked/index.ts";
import { lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { after, INT32_BOUND, type Lowered, truth } from "./lowered.ts";
import { DEPTH } from "./names.ts";
import { lowerBorrowed } from "./reads.ts";

type Predicate = (value: js.Expression, context: FunctionContext) => js.Expression;

const isArray: Predicate = (value, context) => context.call("isArray", value);
const isMapping: Predicate = (value, context) => js.binary("instanceof", value, context.module.helper("Mapping"));

/** Type tests that mean the same in every dialect that has them. */
const PREDICATES = new Map<string, Predicate>([
  ["stringp", (value) => js.hasType(value, "string")],
  // A destructed object reads as a plain 0 from a local, and as the undefined one from anywhere else.
  [
    "undefinedp",
    (value, context) => (value.type === "Identifier" ? js.same(value, js.NULL) : context.call("isUndefined", value)),
  ],
  ["floatp", (value, context) => js.binary("instanceof", value, context.module.helper("Float"))],
  ["objectp", (value, context) => context.call("isObject", value)],
  ["pointerp", isArray],
  ["arrayp", isArray],
  ["mappingp", isMapping],
  ["mapp", isMapping],
]);

/** The efuns that are emitted inline, since a call would cost more than they do. */
export function lowerIntrinsic(node: EfunCall, context: FunctionContext): Lowered | undefined {
  const [argument] = node.arguments;
  if (node.arguments.length !== 1 || argument.kind === "spread") return undefined;
  if (node.name === "sizeof") return lowerSizeof(argument, context);
  const predicate = PREDICATES.get(node.name);
  return predicate && truth(predicate(lowerValue(argument, context), context));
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

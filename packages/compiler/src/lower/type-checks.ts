import { isArrayType, type LpcType, MIXED_ARRAY } from "@lpcc/dialects/types";
import { fitsType } from "../analysis/index.ts";
import type { TypeCheck } from "../checked/index.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import type { Lowered } from "./lowered.ts";

const OCCASIONS: Readonly<Record<Exclude<TypeCheck["reason"], "tag">, string>> = {
  assignment: "Bad type for assignment",
  initialization: "Bad type for variable initialization",
  cast: "Bad type for cast",
  "declarative-cast": "Bad type for declarative cast",
};

/** A check that is proven to pass is left out. */
export function lowerTypeCheck(node: TypeCheck, operand: Lowered, context: FunctionContext): Lowered {
  const { expected, reason, severity } = node;
  if (isSurelyOfType(operand, reason === "tag" && isArrayType(expected) ? MIXED_ARRAY : expected)) {
    return operand.form === "stored" ? context.resultOf(node, operand.node) : operand;
  }
  const value = context.stored(operand);
  return context.resultOf(
    node,
    reason === "tag"
      ? context.call("checkTag", value.node, context.module.typeTest(expected))
      : checked(value, expected, OCCASIONS[reason], severity, context),
  );
}

function isSurelyOfType({ node, fact }: Lowered, type: LpcType): boolean {
  const isEmptyArray = node.type === "ArrayExpression" && node.elements.length === 0;
  return (isEmptyArray && isArrayType(type)) || fitsType(fact, type) === true;
}

/** Gives `value`, which is a stored value, after raising an error or a warning if it does not have the type. */
export function checked(
  value: Lowered,
  type: LpcType,
  occasion: string,
  severity: "error" | "warn" | undefined,
  context: FunctionContext,
): js.Expression {
  if (severity === undefined || isSurelyOfType(value, type)) return value.node;
  const helper = severity === "error" ? "checkType" : "warnOfType";
  return context.call(helper, value.node, context.module.typeTest(type), js.string(occasion));
}

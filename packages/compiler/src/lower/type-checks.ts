import { isSubtype, type LpcType } from "@lpcc/dialects/types";
import type { TypeCheck } from "../checked/index.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { isUntyped } from "./lowered.ts";

const OCCASIONS: Readonly<Record<Exclude<TypeCheck["reason"], "tag">, string>> = {
  assignment: "Bad type for assignment",
  initialization: "Bad type for variable initialization",
  cast: "Bad type for cast",
  "declarative-cast": "Bad type for declarative cast",
};

export function lowerTypeCheck(
  { expected, reason, severity }: TypeCheck,
  value: js.Expression,
  context: FunctionContext,
): js.Expression {
  if (reason === "tag") return context.call("checkTag", value, context.module.typeTest(expected));
  return checked(value, expected, OCCASIONS[reason], severity, context);
}

function isSurelyOfType(value: js.Expression, type: LpcType): boolean {
  if (value.type === "NumericLiteral") return value.value === 0 || isSubtype("int", type);
  return value.type === "StringLiteral" && isSubtype("string", type);
}

/** Gives `value`, after raising an error or a warning if it does not have the type. */
export function checked(
  value: js.Expression,
  type: LpcType,
  occasion: string,
  severity: "error" | "warn" | undefined,
  context: FunctionContext,
): js.Expression {
  if (severity === undefined || isUntyped(type) || type === "void" || isSurelyOfType(value, type)) return value;
  return context.call(
    severity === "error" ? "checkType" : "warnOfType",
    value,
    context.module.typeTest(type),
    js.string(occasion),
  );
}

import type { ast } from "@lpcc/syntax";
import type { IntValue } from "../checked/index.ts";
import { divisionByZero, invalidCase } from "./findings.ts";
import type { Folding } from "./folding.ts";
import { applyToInt, applyToInts, toIntValue } from "./integers.ts";

type LabelValue = IntValue | string | { readonly bytes: string };

/** The value of a case label, whose arithmetic wraps around on both drivers. */
export function evaluateLabelValue(node: ast.Expression, folding: Folding): LabelValue {
  const asInt = (value: LabelValue): IntValue => {
    if (typeof value === "number" || typeof value === "bigint") return value;
    folding.report(invalidCase(node.span, "In a case label, strings can only be added to each other"));
    return 0;
  };
  switch (node.kind) {
    case "IntLiteral":
    case "StringLiteral":
      return node.value;
    case "BytesLiteral":
      return { bytes: node.value };
    case "Unary":
      return applyToInt(node.operator, asInt(evaluateLabelValue(node.operand, folding)));
    case "Binary":
      return node.steps.reduce(
        (left: LabelValue, { operator, operand, span }) => {
          const right = evaluateLabelValue(operand, folding);
          if (operator === "+" && typeof left === "string" && typeof right === "string") return left + right;
          if (operator === "+" && typeof left === "object" && typeof right === "object") {
            return { bytes: left.bytes + right.bytes };
          }
          const result = applyToInts(operator, asInt(left), asInt(right), folding.values);
          if (result === undefined) folding.report(divisionByZero(span));
          return toIntValue(result ?? 0n);
        },
        evaluateLabelValue(node.first, folding),
      );
    default:
      folding.report(invalidCase(node.span, "A case label must be a constant int or string"));
      return 0;
  }
}

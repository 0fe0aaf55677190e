import { arrayOf, intersectionOf, isStructType, type LpcType, sameType } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Expression, TypeCheck } from "../../checked/index.ts";
import { floatConstant } from "../../checked/nodes.ts";
import type { Checker } from "../checker.ts";
import { badCast } from "../findings/types.ts";
import { uselessCast } from "../findings/warnings.ts";
import { becomesBuffer } from "../rules/tag-rules.ts";
import { resolveType } from "../type-names.ts";
import { checkExpression } from "./index.ts";

const CONVERTERS: readonly (readonly [type: LpcType, efun: string])[] = [
  ["int", "to_int"],
  ["float", "to_float"],
  ["string", "to_string"],
  ["object", "to_object"],
  [arrayOf("int"), "to_array"],
];

function convert(value: Expression, type: LpcType, name: string): Expression {
  return { kind: "efun-call", span: value.span, type, name, arguments: [value] };
}

/** Converts a value whose static type calls for it, where the driver does so unasked. */
export function promote(value: Expression, target: LpcType, checker: Checker): Expression {
  if (!checker.traits.convertsOnStore) return value;
  if (target === "float" && value.kind === "int") return floatConstant(Number(value.value), value.span);
  if (target === "float" && value.type === "int") return convert(value, target, "to_float");
  if (target === "int" && value.type === "float") return convert(value, target, "to_int");
  return becomesBuffer(target, value.type) ? convert(value, target, "to_buffer") : value;
}

/** Wraps a value in the run-time check that the pragmas in force ask for, if any. */
export function withTypeCheck(
  value: Expression,
  expected: LpcType,
  reason: TypeCheck["reason"],
  checker: Checker,
): Expression {
  const { span, type } = value;
  const { pragmas, traits } = checker;
  const byTag = traits.runtimeChecks === "tag";
  if (expected === "mixed" || expected === "unknown" || expected === "void" || (byTag && traits.legacy === "on"))
    return value;
  if (!pragmas.isOn(byTag ? "strict_types" : "rtt_checks", span) || (reason === "tag" && !byTag)) return value;
  const isEvident = "value" in value && value.kind !== "assign" && value.kind === expected;
  if (isEvident || (value.kind === "int" && value.value === 0)) return value;
  const severity = pragmas.endsOn("warn_rtt_checks") ? "warn" : "error";
  return { kind: "type-check", span, type, operand: value, expected, reason: byTag ? "tag" : reason, severity };
}

/** Prepares a value for a variable of the type `target`. */
export function convertForStore(
  value: Expression,
  target: LpcType,
  reason: TypeCheck["reason"],
  checker: Checker,
): Expression {
  const promoted = promote(value, target, checker);
  const isTrusted = checker.traits.runtimeChecks === "tag" && sameType(promoted.type, target);
  return isTrusted ? promoted : withTypeCheck(promoted, target, reason, checker);
}

export function checkCast(node: ast.Cast, checker: Checker): Expression {
  const { span, declarative } = node;
  const type = resolveType(node.type, checker);
  const operand = checkExpression(node.operand, checker);
  const from = operand.type;
  const isOpen = from === "mixed" || from === "unknown";
  const refuse = (): void => checker.report(badCast(span, checker.show(from), checker.show(type), declarative));
  if (!checker.traits.castsConvert) return { ...operand, type };
  if (type === "void" && !declarative) {
    checker.reportModern(badCast(span, checker.show(from), "void", false));
    return { ...operand, type };
  }
  if (declarative) {
    const narrowed = isOpen ? type : intersectionOf(type, from);
    if (!isOpen && (narrowed === undefined || sameType(narrowed, from))) refuse();
    return { ...withTypeCheck(operand, narrowed ?? type, "declarative-cast", checker), type: narrowed ?? type };
  }
  if (type === "mixed" || isOpen || sameType(type, from)) {
    if (checker.pragmas.isOn("warn_empty_casts", span)) {
      checker.reportPedantic(uselessCast(span, checker.show(from), checker.show(type)));
    }
    return { ...withTypeCheck(operand, type, "cast", checker), type };
  }
  const converter = CONVERTERS.find(([converted]) => sameType(converted, type));
  if (converter !== undefined) return convert(operand, type, converter[1]);
  if (!isStructType(type) && type !== "struct") refuse();
  return { ...withTypeCheck(operand, type, "cast", checker), type };
}

import type { LpcType } from "@lpcc/dialects/types";
import type { ArithmeticOperator, BinaryOperator, LogicalOperator, Position } from "../../checked/index.ts";

/** A value on its way into a variable, a parameter or a result. */
export interface Incoming {
  readonly type: LpcType;
  /** The value is a literal, so all of its type must fit: `({ 1, "a" })` cannot be stored in an `int*`. */
  readonly exact: boolean;
}

export interface CompoundAssignment {
  readonly type: LpcType;
  /** What the right side must be, for a check at run time. */
  readonly required: LpcType;
}

/**
 * One driver's type system. A method gives the result's type, or undefined where the driver refuses the operands.
 * `checked` is false in a function without a return type, where each driver lets different things pass.
 */
export interface TypeRules {
  /** The result type of a function that declares none. */
  readonly untypedResult: LpcType;
  accepts(target: LpcType, value: Incoming): boolean;
  assignment(target: LpcType, value: Incoming, checked: boolean): LpcType | undefined;
  compoundAssignment(
    operator: ArithmeticOperator,
    target: LpcType,
    value: Incoming,
    checked: boolean,
  ): CompoundAssignment | undefined;
  binary(operator: BinaryOperator, left: LpcType, right: LpcType, checked: boolean): LpcType | undefined;
  unary(operator: "-" | "~" | "++" | "--", operand: LpcType, checked: boolean): LpcType | undefined;
  logical(operator: LogicalOperator, left: LpcType, right: LpcType): LpcType;
  /** A value that is one of two. */
  either(first: LpcType, second: LpcType): LpcType;
  arrayLiteral(elements: readonly LpcType[]): LpcType;
  element(container: LpcType, index: LpcType, from: Position["from"], checked: boolean): LpcType | undefined;
  slice(container: LpcType, checked: boolean): LpcType | undefined;
  acceptsBound(bound: LpcType, checked: boolean): boolean;
}

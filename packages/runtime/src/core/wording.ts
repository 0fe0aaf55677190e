import type { Int, Value } from "../values/value.ts";

export type IndexedKind = "array" | "string" | "bytes";
export type LimitedKind = IndexedKind | "mapping";

/** A driver's text for the errors that the runtime raises, since mudlibs match on it. None ends in a newline. */
export interface Wording {
  /** The name of a value's type in messages. */
  typeName(value: Value): string;
  tooLong(): string;
  tooDeep(limit: number): string;
  tooLarge(kind: LimitedKind, size: number): string;
  /** `operator` is as written, so "+=" differs from "+". */
  badOperands(operator: string, left: Value, right: Value): string;
  badOperand(operator: string, operand: Value): string;
  overflow(operator: string, left: Int | string, right: Int | string): string;
  divisionByZero(operator: string): string;
  notIndexable(container: Value, forWriting: boolean): string;
  notSliceable(container: Value, forWriting: boolean): string;
  badIndexType(container: Value, index: Value): string;
  outOfBounds(kind: IndexedKind, index: Int, size: number, fromEnd: boolean, forWriting: boolean): string;
  notAStruct(value: Value): string;
  notIterable(value: Value): string;
  badCallTarget(target: Value): string;
  badFunctionName(name: Value): string;
  uncaughtThrow(): string;
}

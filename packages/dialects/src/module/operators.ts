type Unary<Value> = (value: Value) => Value;
type Binary<Value> = (left: Value, right: Value) => Value;
type Comparison<Value> = (left: Value, right: Value) => boolean;
type Int = number | bigint;

/** The operators in full. Compiled code calls them where it has no fast path, or where that path's guards fail. */
export interface Arithmetic<Value> {
  readonly add: Binary<Value>;
  readonly subtract: Binary<Value>;
  readonly multiply: Binary<Value>;
  readonly divide: Binary<Value>;
  readonly modulo: Binary<Value>;
  readonly and: Binary<Value>;
  readonly or: Binary<Value>;
  readonly xor: Binary<Value>;
  readonly shiftLeft: Binary<Value>;
  readonly shiftRight: Binary<Value>;
  readonly shiftRightUnsigned: Binary<Value>;
  /** `+=` and these others differ from the plain operator: most of them change a mapping in place. */
  readonly addAssign: Binary<Value>;
  readonly subtractAssign: Binary<Value>;
  readonly multiplyAssign: Binary<Value>;
  readonly andAssign: Binary<Value>;
  readonly shiftLeftAssign: Binary<Value>;
}

export interface OtherOperators<Value> {
  /** `+` on operands that are proven to be strings. */
  readonly joinStrings: (left: string, right: string) => string;
  readonly negate: Unary<Value>;
  readonly complement: Unary<Value>;
  readonly increment: Unary<Value>;
  readonly decrement: Unary<Value>;
  /** `${value}` in a template string. */
  readonly text: Unary<Value>;
}

/** These give JavaScript booleans, which compiled code turns into ints only where it stores them. */
export interface Comparisons<Value> {
  readonly equals: Comparison<Value>;
  readonly less: Comparison<Value>;
  readonly lessOrEqual: Comparison<Value>;
  readonly greater: Comparison<Value>;
  readonly greaterOrEqual: Comparison<Value>;
  readonly isIn: Comparison<Value>;
}

export interface Tests<Value> {
  /** The test of an `if`. On FluffOS 0.0 fails it, but passes `isNonZero`, which is the test of `!`. */
  readonly isTrue: (value: Value) => boolean;
  readonly isNonZero: (value: Value) => boolean;
  readonly isUndefined: (value: Value) => boolean;
  readonly isDead: (value: Value) => boolean;
  readonly isArray: (value: Value) => boolean;
  readonly isObject: (value: Value) => boolean;
}

/** These turn the subject of a `switch` into something that JavaScript's `switch` finds among its labels. */
export interface SwitchLabels<Value> {
  readonly intLabel: (value: Value) => Int | undefined;
  readonly stringLabel: (value: Value) => string | Int | undefined;
  readonly bytesLabel: (value: Value) => string | Int | undefined;
  /** The first value of the range that holds the subject, or else the subject. `bounds` is sorted: from, to, from, ... */
  readonly rangeStart: (subject: Int | undefined, bounds: readonly Int[]) => Int | undefined;
}

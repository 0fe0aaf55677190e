/** What a driver's compiler works out ahead of time, as far as a program can tell. */
export interface FoldingTraits {
  /** Constant ints wrap around. Otherwise an operation that overflows is left to fail at run time. */
  readonly wrapsOverflow: boolean;
  /** Dividing a constant by a constant zero is an error at compile time. */
  readonly refusesDivisionByZero: boolean;
  /** `1 < 2` becomes a constant. */
  readonly comparesConstants: boolean;
  /** A folded int has the type of its first operand. So `0 << 5` fits a variable of any type, as `0` does. */
  readonly keepsOperandType: boolean;
  /** `x + 0` becomes `x`, `0 - x` becomes `-x` and `x == 0` becomes `!x`, even if `x` is undefined or no number. */
  readonly dropsZeroOperands: boolean;
  /** A constant index into an array literal, and its `sizeof`, are worked out without making the array. */
  readonly readsArrayLiterals: boolean;
  /** A range that ends at the constant `<1` or beyond is compiled as one without an end. */
  readonly opensRangeEnds: boolean;
  /** An operation whose value is unused is dropped, together with any error that it would raise. */
  readonly dropsUnusedOperations: boolean;
}

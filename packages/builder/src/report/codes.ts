/** The code of every diagnostic. Many are an error in one dialect or under one pragma, and a warning otherwise. */
export const DIAGNOSTIC_CODES: readonly string[] = `
  ambiguous-member argument-count argument-type assignment-type bad-character bad-condition bad-directive bad-escape
  bad-text-block constant-functional deprecated directive-trailing-text division-by-zero duplicate-case
  efun-override-denied error-directive expansion-too-large extra-semicolon file-too-large float-condition
  format-count format-type illegal-character include-cycle include-refused include-too-deep inconsistent-declaration
  index-out-of-range index-type inherit-conflict inherit-cycle inherit-forbidden inherit-not-found inherit-refused
  invalid-case invalid-cast invalid-encoding invalid-literal invalid-modifier invalid-parameter late-inherit
  local-in-functional macro-arguments macro-redefined macro-too-deep master-not-booted misplaced missing-callback
  missing-include missing-object missing-return missing-type negative-index nesting-too-deep nomask-redefined
  non-constant-case non-constant-inherit not-assignable not-lightweight not-portable number-out-of-range
  operand-type parent-failed predefined-macro private-access privilege-violation program-too-large redeclaration
  repeated-inherit return-type sealed shadowed-variable stale-baseline syntax-error too-many too-many-errors
  too-many-includes unbalanced-conditional uncast-result undefined-function undefined-inherited-function
  undefined-member undefined-method undefined-struct undefined-variable unfit-apply unknown-directive
  unknown-encoding unknown-escape unknown-pragma unreachable-code unreadable unterminated-comment
  unterminated-string unused-value unused-variable useless-cast value-type void-variable warn-directive`
  .trim()
  .split(/\s+/);

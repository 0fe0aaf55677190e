import { FAULT_DESCRIPTIONS } from "./faults.ts";

export { isFaultCode } from "./faults.ts";

/**
 * Every diagnostic's code, with its description in Markdown. A code never changes, since baselines and settings hold it.
 * Many are an error in one dialect or under one pragma, and a warning otherwise.
 */
export const DIAGNOSTIC_DESCRIPTIONS = {
  // Files and tokens
  "invalid-encoding": "Bytes that are not text stand outside a comment.",
  "unknown-encoding": "The encoding that was asked for does not exist.",
  "illegal-character": "A character has no meaning in code.",
  "unterminated-string": "A string or template is never closed. On LDMud it must close on its line.",
  "unterminated-comment": "A `/*` has no `*/`.",
  "bad-character": "A character constant holds more or less than one character.",
  "bad-escape": "An escape gives no valid character. It is a warning where the driver reads it somehow.",
  "unknown-escape": "Warning: the backslash does nothing.",
  "bad-text-block": "An `@END` block is malformed, or no line starts with its word.",
  "number-out-of-range": "Warning: an int literal needs more than 64 bits.",
  "not-portable": "Only under `check --portable`: lpcc takes this, and the C driver does not.",

  // Preprocessor
  "missing-include": "No folder on the include path has the file.",
  "include-refused": "The master forbids the include, or the file cannot be read.",
  "include-cycle": "A file includes itself, directly or not, without a guard.",
  "unknown-directive": "There is no such directive.",
  "bad-directive": "A directive lacks a part, or has a malformed one.",
  "bad-condition": "An `#if` cannot be evaluated.",
  "unbalanced-conditional": "An `#if` has no `#endif`, or the other way round.",
  "directive-trailing-text": "Warning, or an error under `#pragma pedantic`: text follows a complete directive.",
  "macro-redefined": "A macro is defined twice. With another text it is an error on LDMud; otherwise it is a warning.",
  "predefined-macro": "One of the driver's macros is redefined or misused.",
  "macro-arguments": "A macro call has the wrong number of arguments, or never ends.",
  "error-directive": "The source says `#error`.",
  "warn-directive": "Warning: the source says `#warn`.",
  "unknown-pragma": "Warning: the pragma is ignored.",
  "privilege-violation": "The master refuses a pragma.",

  // Syntax
  "syntax-error": "The grammar has no place for this token. If an older driver had, the help suggests `--legacy`.",
  "extra-semicolon": "Warning: a semicolon follows a complete declaration.",
  "non-constant-case": "A case label is not a constant.",
  "non-constant-inherit": "The path after `inherit` is not a constant string. Often its macro is not defined.",
  misplaced: "`break`, `continue`, `yield`, `ref` or `$1` stands where it cannot.",
  "not-assignable": "Something is stored into what is not a variable, an element or a member.",
  "invalid-case": "A switch mixes ints and strings, or has a range that runs backwards.",
  "duplicate-case": "Two labels of a switch cover one value.",
  "invalid-literal": "The parts of a mapping, struct or function literal do not fit together.",

  // Names and declarations
  "undefined-variable": "No variable of this name is in scope.",
  "undefined-function":
    "No function, simul_efun or efun has this name. Typed code must declare a function before its use.",
  "undefined-struct": "No struct or class has this name.",
  "undefined-member": "The struct or class has no such member.",
  "ambiguous-member": "Several classes have the member, and the type does not say which is meant.",
  redeclaration: "A name is declared twice in one scope.",
  "inconsistent-declaration": "A function differs from its prototype, or from the one that it overrides.",
  "shadowed-variable": "Warning: a variable hides an earlier one.",
  "missing-type": "Typed code leaves out a type.",
  "void-variable": "A variable has the type `void`.",
  "invalid-modifier": "A modifier does not apply here, or contradicts another.",
  "invalid-parameter": "A default or rest parameter is out of place.",
  "local-in-functional": "A `(: :)` uses a local variable. Write `$(name)` to capture its value.",
  "too-many": "A function has more variables or parameters than the driver allows.",
  "efun-override-denied": "The master refuses `efun::` for a function that a simul_efun replaces.",

  // Inheritance
  "inherit-not-found": "The parent does not exist.",
  "inherit-refused": "The master forbids the inherit.",
  "inherit-forbidden": "The parent has `#pragma no_inherit`.",
  "inherit-cycle": "A program inherits itself, directly or not.",
  "parent-failed": "The parent does not compile. Its errors are reported with its own file.",
  "late-inherit": "An `inherit` comes after functions (LDMud) or variables (FluffOS).",
  "repeated-inherit": "Warning: one program is inherited twice.",
  "inherit-conflict": "Two parents define the same `nomask` function.",
  "nomask-redefined": "A parent's `nomask` function or variable is defined again.",
  "private-access": "A parent's private name is used.",
  "undefined-inherited-function": "No parent, or not the named one, has the function.",

  // Types
  "assignment-type": "The value does not fit the variable.",
  "return-type": "The value does not fit the function's type.",
  "argument-type": "An argument does not fit its parameter.",
  "argument-count": "A call has too few or too many arguments.",
  "operand-type": "An operator does not take these types.",
  "index-type": "The value cannot be indexed, or not by this.",
  "value-type": "A `foreach`, `->` or the like does not take this type.",
  "invalid-cast": "The cast is impossible.",
  "uncast-result": "Under `strict_types`, the result of a call to another object needs a cast.",
  "division-by-zero": "A constant expression divides by zero.",
  "index-out-of-range": "A constant index lies outside a literal.",

  // Advice
  "missing-return": "A function with a type can end without a value.",
  "unreachable-code": "A statement can never run.",
  "unused-variable": "A local variable is never read.",
  "unused-value": "An expression has no effect.",
  "useless-cast": "The cast converts nothing.",
  "float-condition": "A float is tested for truth, and even `0.0` is true.",
  "negative-index": "A negative index does not count from the end. Write `[<1]`.",
  "constant-functional": "The functional returns its string, and calls nothing.",
  deprecated: "The function, variable or efun is marked as deprecated.",
  "unfit-apply": "A function that the driver calls has an unexpected signature.",
  "not-lightweight": "The efun does not work in a lightweight object.",

  // Limits
  "file-too-large": "One file has too many characters.",
  "program-too-large": "A program has too many tokens, with its includes and macros.",
  "expansion-too-large": "Macros multiply without bound.",
  "macro-too-deep": "Macros nest too deeply. On LDMud that includes one that uses itself.",
  "include-too-deep": "Includes nest too deeply.",
  "too-many-includes": "Headers are included too often.",
  "nesting-too-deep": "Brackets, statements or operators nest too deeply.",
  "too-many-errors": "The compiler stops reading this program.",

  // Builds
  unreadable: "A file or folder cannot be read.",
  "master-not-booted": "Warning: the build goes on without the master's include paths and simul_efuns.",
  "stale-baseline": "Warning: the baseline lists an error or a fault that is gone.",
  sealed: "A sealed bundle was asked to compile.",

  ...FAULT_DESCRIPTIONS,
} satisfies Record<string, string>;

export type DiagnosticCode = keyof typeof DIAGNOSTIC_DESCRIPTIONS;

/** The warnings that point at a fault, where others only give advice. With a baseline, a new one fails the build. */
export const FAULT_DESCRIPTIONS = {
  "missing-object": "A constant path names no program.",
  "missing-callback": "A function named by a string is not in the object.",
  "missing-method": "A known object lacks the function that is called in it.",
  "hidden-method": "A function of a known object cannot be called from outside.",
  "method-arguments": "The arguments cannot fit a function of a known object.",
  "missing-parent-call": "A `create`, `init` or `reset` does not call its parent's, which does something needed.",
  "repeated-key": "A mapping literal has one key twice.",
  "assignment-as-test": "A test assigns a constant.",
  "empty-if": "A semicolon is the whole body of an `if`.",
  "constant-test": "A test is always true, or never.",
  "misplaced-not": "A `!` applies to less than it seems to.",
  "unassigned-local": "A local is used that cannot have been assigned.",
  "self-assignment": "A variable is assigned to itself.",
  "use-after-destruct": "An object is used after it was given to `destruct`.",
  "dead-code": "Code stands after a `return` or another jump.",
  "bad-pattern": "A constant regular expression cannot compile.",
  "format-count": "A format and its arguments differ in number.",
  "format-type": "An argument's declared type does not suit its place in a format.",
  "undefined-method": "No program defines a function that is called in another object.",
  "load-error": "Only under `check --load`: loading a program raises a run-time error.",
} satisfies Record<string, string>;

export function isFaultCode(code: string): boolean {
  return Object.hasOwn(FAULT_DESCRIPTIONS, code);
}

/** The warnings that point at a fault, where others only give advice. With a baseline, a new one fails the build. */
export const FAULT_DESCRIPTIONS = {
  "missing-object": "A constant path names no program.",
  "missing-callback": "A function named by a string is not in the object.",
  "format-count": "A format and its arguments differ in number.",
  "format-type": "An argument's declared type does not suit its place in a format.",
  "undefined-method": "No program defines a function that is called in another object.",
  "load-error": "Only under `check --load`: loading a program raises a run-time error.",
} satisfies Record<string, string>;

export function isFaultCode(code: string): boolean {
  return Object.hasOwn(FAULT_DESCRIPTIONS, code);
}

/** The first version of the format that has each feature. */
export const Version = { unmarked: -1, closures: 1, hexadecimalFloats: 2, references: 3, current: 3 } as const;

/** The second number of a save's first line: floats are doubles. */
export const HOST = 2;

/** The program that a struct without a definition is said to come from. */
export const ANONYMOUS = "anonymous";

export const ESCAPE_LETTERS: ReadonlyMap<string, string> = new Map([
  ["\0", "0"],
  ["\x07", "a"],
  ["\b", "b"],
  ["\t", "t"],
  ["\n", "n"],
  ["\v", "v"],
  ["\f", "f"],
  ["\r", "r"],
  ['"', '"'],
  ["\\", "\\"],
]);

/** Far above real code, and low enough that a refusal comes quickly. docs/source-files.md lists them. */
export const LIMITS = {
  fileCharacters: 8_000_000,
  /** Of one program, with its includes and after expansion. */
  tokens: 2_000_000,
  /** Tokens that macros produce, whether or not they reach the program, plus directives executed. */
  preprocessorSteps: 4_000_000,
  macroDepth: 65_535,
  macroParameters: 255,
  includeDepth: 200,
  inclusions: 50_000,
  /** Of brackets, of the syntax tree, and of macro calls in macro arguments. */
  nesting: 256,
  errors: 100,
} as const;

export function formatLimit(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ",");
}

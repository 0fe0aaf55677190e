import type { TestFileResult, TestResult } from "./results.ts";

/** The form that `lpcc test --format json` promises for each file. */
export interface JsonTestFile {
  readonly path: string;
  readonly tests: readonly TestResult[];
  readonly errors: readonly { readonly path: string; readonly line: number; readonly message: string }[];
}

export function jsonLine({ path, tests, diagnostics }: TestFileResult): string {
  const errors = diagnostics.map(({ location, message }) => ({ path: location.path, line: location.line, message }));
  return `${JSON.stringify({ path, tests, errors } satisfies JsonTestFile)}\n`;
}

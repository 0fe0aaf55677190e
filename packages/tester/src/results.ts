import type { Diagnostic } from "@lpcc/syntax";
import type { Failure } from "@lpcc/world";

export interface TestFailure extends Failure {
  /** Both as LPC, where an assertion compared something. */
  readonly expected?: string;
  readonly actual?: string;
}

export interface TestResult {
  readonly name: string;
  readonly seconds: number;
  readonly failure: TestFailure | undefined;
  /** What the world printed and logged meanwhile. */
  readonly output: string;
}

export interface TestFileResult {
  /** Relative to the mudlib. */
  readonly path: string;
  readonly tests: readonly TestResult[];
  /** The errors of each program that did not compile during a test that failed. */
  readonly diagnostics: readonly Diagnostic[];
}

export function countTests(files: readonly TestFileResult[]): { total: number; failed: number } {
  const tests = files.flatMap((file) => file.tests);
  return { total: tests.length, failed: tests.filter((test) => test.failure).length };
}

/** The message, the two values and the trace, one to a line. */
export function describeFailure({ message, expected, actual, trace }: TestFailure): string[] {
  return [
    ...message.split("\n"),
    ...(expected === undefined ? [] : [`expected: ${expected}`]),
    ...(actual === undefined ? [] : [`actual:   ${actual}`]),
    ...trace.map((entry) => `at ${entry.function} (${entry.path}:${entry.line})`),
  ];
}

import { PrintInstead, UsageError } from "@lpcc/driver-contract";
import { CommanderError } from "commander";

export const EXIT = { success: 0, errorsInLpc: 1, wrongCall: 2, internalError: 70 } as const;

/** Runs a command, and ends the process with its status once all output has gone out. */
export async function finishWith(command: () => Promise<number>): Promise<never> {
  const outputs = [process.stdout, process.stderr];
  // A reader such as `head` may leave early.
  for (const output of outputs) output.on("error", () => {});
  const status = await command().catch(explain);
  await Promise.all(outputs.map((output) => new Promise((done) => output.write("", done))));
  process.exit(status);
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
  if (error instanceof PrintInstead) {
    process.stdout.write(error.message);
    return EXIT.success;
  }
  if (error instanceof UsageError) {
    say(error.message);
    return EXIT.wrongCall;
  }
  say(`internal error; please report it.\n${error instanceof Error ? error.stack : String(error)}`);
  return EXIT.internalError;
}

/** Progress and logs go to stderr, so that stdout holds results only. */
export function say(message: string): void {
  process.stderr.write(`lpcc: ${message}\n`);
}

/** What a plugin logs must not get into a report, or among the language server's messages. */
export function keepConsoleOffStdout(): void {
  globalThis.console = new console.Console(process.stderr);
}

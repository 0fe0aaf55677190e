import { fail, isZero, LpcError, type Value } from "@lpcc/runtime";
import { FileGate } from "@lpcc/runtime/files";
import type { FluffosDriver } from "./driver.ts";

const DOT_FOLDER = /(^|\/)\.\//;

/**
 * FluffOS reports an error in the master's ruling, and then allows the access. Running out of depth or time is the
 * exception here, since any caller can bring that about.
 */
function askMaster(driver: FluffosDriver, question: "valid_read" | "valid_write", args: Value[]): string | boolean {
  const { evalClock, world, master } = driver;
  let mayBeProvoked = false;
  const ask = (): Value | undefined => {
    try {
      return master.apply(question, ...args);
    } catch (error) {
      mayBeProvoked = error instanceof LpcError ? error.kind !== "runtime" : error instanceof Error;
      throw error;
    }
  };
  const answer = evalClock.whileRunning(() => world.errors.protect(ask));
  if (mayBeProvoked) fail(`Access refused: ${question}() ran into a limit.`);
  return typeof answer === "string" ? answer : answer === undefined || !isZero(answer);
}

export function createFileGate(driver: FluffosDriver): FileGate {
  return new FileGate({
    currentCaller: () => driver.world.thisObject,
    ask({ access, path, operation, caller }) {
      if (caller.dead) return false;
      const question = access === "read" ? "valid_read" : "valid_write";
      if (!driver.master.defines(question)) return true;
      return askMaster(driver, question, [path, caller, operation]);
    },
    isWellFormed: (path) => !DOT_FOLDER.test(path),
  });
}

/** The path of a source file that the driver reads for itself, in the master's name once there is one. */
export function sourcePath(driver: FluffosDriver, path: string, operation: string): string | undefined {
  const { object } = driver.master;
  return object === null ? path.replace(/^\/+/, "") : driver.files.forReading(path, operation, object);
}

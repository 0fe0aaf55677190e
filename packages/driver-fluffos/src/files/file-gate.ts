import { fail, isZero, LpcError, type Value } from "@lpcc/runtime";
import { FileGate, type FileRequest } from "@lpcc/runtime/files";
import type { FluffosDriver } from "../create-driver.ts";

const DOT_FOLDER = /(^|\/)\.\//;

/**
 * An error in the master's ruling is reported and refuses the access, where FluffOS allows it. Running out of depth
 * or time also ends the caller, which would otherwise take the file for missing.
 */
function askMaster(
  driver: FluffosDriver,
  question: "valid_read" | "valid_write",
  { path, caller, operation }: FileRequest,
): string | boolean {
  const { evalClock, world, master } = driver;
  let metLimit = false;
  const ask = (): Value | undefined => {
    try {
      return master.apply(question, path, caller, operation);
    } catch (error) {
      metLimit = error instanceof LpcError ? error.kind !== "runtime" : error instanceof Error;
      throw error;
    }
  };
  const answer = evalClock.whileRunning(() => world.errors.protect(ask));
  if (metLimit) fail(`Access refused: ${question}() ran into a limit.`);
  if (answer !== undefined) return typeof answer === "string" ? answer : !isZero(answer);
  driver.log.write(
    `Refused ${operation} of ${JSON.stringify(path)} by /${caller.name}: ${question}() raised an error.\n`,
  );
  return false;
}

export function createFileGate(driver: FluffosDriver): FileGate {
  return new FileGate({
    currentCaller: () => driver.world.thisObject,
    ask(request) {
      if (request.caller.dead) return false;
      const question = request.access === "read" ? "valid_read" : "valid_write";
      return !driver.master.defines(question) || askMaster(driver, question, request);
    },
    isWellFormed: (path) => !DOT_FOLDER.test(path),
  });
}

/** The path of a source file that the driver reads for itself, in the master's name once there is one. */
export function sourcePath(driver: FluffosDriver, path: string, operation: string): string | undefined {
  const { object } = driver.master;
  return object === null ? path.replace(/^\/+/, "") : driver.files.forReading(path, operation, object);
}

import { isZero } from "@lpcc/runtime";
import { FileGate } from "@lpcc/runtime/files";
import type { FluffosDriver } from "./driver.ts";

const DOT_FOLDER = /(^|\/)\.\//;

export function createFileGate(driver: FluffosDriver): FileGate {
  return new FileGate({
    currentCaller: () => driver.world.thisObject,
    ask({ access, path, operation, caller }) {
      if (caller.dead) return false;
      const question = access === "read" ? "valid_read" : "valid_write";
      if (!driver.master.defines(question)) return true;
      const answer = driver.master.safeApply(question, path, caller, operation);
      return typeof answer === "string" ? answer : !isZero(answer);
    },
    isWellFormed: (path) => !DOT_FOLDER.test(path),
  });
}

/** The path of a source file that the driver reads for itself, in the master's name once there is one. */
export function sourcePath(driver: FluffosDriver, path: string, operation: string): string | undefined {
  const { object } = driver.master;
  return object === null ? path.replace(/^\/+/, "") : driver.files.forReading(path, operation, object);
}

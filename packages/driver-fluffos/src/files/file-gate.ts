import { type EvalClock, fail, isZero, LpcError, type Selector, type Value, type World } from "@lpcc/runtime";
import { FileGate, type FileRequest } from "@lpcc/runtime/files";
import type { DebugLog } from "../boot/debug-log.ts";
import { type Master, masterSelector } from "../master/master.ts";

const DOT_FOLDER = /(^|\/)\.\//;
const VALID_READ = masterSelector("valid_read");
const VALID_WRITE = masterSelector("valid_write");

interface FileGateParts {
  readonly evalClock: EvalClock;
  readonly world: World;
  readonly log: DebugLog;
  readonly master: Master;
}

/**
 * An error in the master's ruling is reported and refuses the access, where FluffOS allows it. Running out of depth
 * or time also ends the caller, which would otherwise take the file for missing.
 */
function askMaster(
  { evalClock, world, log, master }: FileGateParts,
  question: Selector,
  { path, caller, operation }: FileRequest,
): string | boolean {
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
  if (metLimit) fail(`Access refused: ${question.name}() ran into a limit.`);
  if (answer !== undefined) return typeof answer === "string" ? answer : !isZero(answer);
  log.write(
    `Refused ${operation} of ${JSON.stringify(path)} by /${caller.name}: ${question.name}() raised an error.\n`,
  );
  return false;
}

export function createFileGate(parts: FileGateParts): FileGate {
  const { world, master } = parts;
  return new FileGate({
    currentCaller: () => world.thisObject,
    ask(request) {
      if (request.caller.dead) return false;
      const question = request.access === "read" ? VALID_READ : VALID_WRITE;
      return !master.defines(question) || askMaster(parts, question, request);
    },
    isWellFormed: (path) => !DOT_FOLDER.test(path),
  });
}

/** The path of a source file that the driver reads for itself, in the master's name once there is one. */
export function sourcePath(files: FileGate, { object }: Master, path: string, operation: string): string | undefined {
  return object === null ? path.replace(/^\/+/, "") : files.forReading(path, operation, object);
}

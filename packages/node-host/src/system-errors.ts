import { getSystemErrorMap } from "node:util";
import { HostError } from "@lpcc/host";

let knownErrors: Map<number, [string, string]> | undefined;

function systemErrors(): Map<number, [string, string]> {
  knownErrors ??= getSystemErrorMap();
  return knownErrors;
}

/** Node's own messages name paths of the machine, which LPC has no business seeing. */
export function toHostError(error: unknown): HostError {
  if (error instanceof HostError) return error;
  const { code, errno, message } = error as NodeJS.ErrnoException;
  return errno !== undefined && systemErrors().has(errno)
    ? errorOfNumber(errno)
    : new HostError(code ?? "EIO", message);
}

function errorOfNumber(errno: number): HostError {
  const [code, text] = systemErrors().get(errno) ?? ["EIO", "input/output error"];
  return new HostError(code, text[0].toUpperCase() + text.slice(1));
}

export function withHostErrors<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw isStackOverflow(error) ? error : toHostError(error);
  }
}

/** Runaway LPC can exhaust the stack inside a call to the system, and that is no fault of the file's. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && !("code" in error);
}

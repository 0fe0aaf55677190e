/** A refusal by the operating system, or by the host in its place. */
export class HostError extends Error {
  /** The POSIX name of the cause, such as `ENOENT` or `EADDRINUSE`. */
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.name = "HostError";
    this.code = code;
  }
}

/** Runs a host operation, and gives its refusal as a value. */
export function attempt<T>(operation: () => T): T | HostError {
  try {
    return operation();
  } catch (error) {
    if (error instanceof HostError) return error;
    throw error;
  }
}

export function succeeds(operation: () => unknown): boolean {
  return !(attempt(operation) instanceof HostError);
}

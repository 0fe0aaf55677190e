/** A wrong call or an unusable mudlib. The message is all that the user needs to see. */
export class UsageError extends Error {}

/** Text to print in place of booting, such as the answer to LDMud's --version. */
export class PrintInstead extends Error {}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ELOOP: "symbolic links form a loop",
  EADDRINUSE: "it is already in use",
};

/** Why an operation on a file or a port failed, in words. */
export function causeOf(error: unknown): string {
  const { code = "", message = String(error) } = error as { code?: string; message?: string };
  return CAUSES[code] ?? message;
}

/** Undefined where the attempt throws a UsageError. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

import { HostError } from "./errors.ts";

const UNTIDY = /(?:^|\/)\.{0,2}(?:\/|$)/;

/** The plain form of a path, "a/b", or "" for the root. Undefined if it leaves the root. */
export function normalizePath(path: string): string | undefined {
  if (path.includes("\0")) return undefined;
  if (!UNTIDY.test(path)) return path;
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "..") {
      if (names.pop() === undefined) return undefined;
    } else if (name !== "" && name !== ".") {
      names.push(name);
    }
  }
  return names.join("/");
}

const causes = {
  EACCES: "Permission denied",
  EEXIST: "File exists",
  EINVAL: "Invalid argument",
  EISDIR: "Is a directory",
  ENOENT: "No such file or directory",
  ENOTDIR: "Not a directory",
  ENOTEMPTY: "Directory not empty",
};

/** Worded as the C library words it, since drivers show these texts to LPC. */
export function fileError(code: keyof typeof causes): HostError {
  return new HostError(code, causes[code]);
}

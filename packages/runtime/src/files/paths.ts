const UNTIDY = /(?:^|\/)\.{0,2}(?:\/|$)/;

/** What follows the last slash. */
export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** What precedes the last slash; "" for a name in the root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

export function withoutTrailingSlashes(path: string): string {
  return path.replace(/(?<=[^/])\/+$/, "");
}

/** The path from the root, without `.`, `..` and empty parts. A `..` in the root stays there. */
export function normalizePath(path: string): string {
  if (!UNTIDY.test(path)) return path;
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

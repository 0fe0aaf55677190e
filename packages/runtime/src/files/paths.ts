const UNTIDY = /(?:^|\/)\.{0,2}(?:\/|$)/;

export function withoutTrailingSlashes(path: string): string {
  return path.replace(/(?<=[^/])\/+$/, "");
}

/** The path from the root, without `.`, `..` and empty parts. A `..` in the root stays there. */
export function pathFromRoot(path: string): string {
  if (!UNTIDY.test(path)) return path;
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** What follows the last slash. */
export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** What precedes the last slash; "" for a name in the root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

/** A program or a header, as opposed to data. */
export function isSourceText(path: string): boolean {
  return /\.(?:c|h|lpc)$/.test(path);
}

const PATHS_SHOWN = 3;

/** By the usual extension, or by the first line, as either driver writes it. */
export function isSaveFile(path: string, content?: Buffer): boolean {
  const start = content?.toString("latin1", 0, 200) ?? "";
  return /\.o(?:\.gz)?$/.test(path) || /^#(?:\d+:\d+|\/\S+\.(?:c|lpc))\r?\n/.test(start);
}

/** "/a, /b, /c and 2 more" */
export function somePaths(paths: readonly string[]): string {
  const shown = paths.slice(0, PATHS_SHOWN).map((path) => `/${path}`);
  return shown.join(", ") + (paths.length > PATHS_SHOWN ? ` and ${paths.length - PATHS_SHOWN} more` : "");
}

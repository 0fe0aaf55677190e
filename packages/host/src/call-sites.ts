/** The part of V8's `CallSite` that a trace reads. Each of these is a slow call into V8. */
export interface CallSite {
  /** In a browser a module is evaluated, and has only the name in its `sourceURL` comment. */
  getScriptNameOrSourceURL(): string | null | undefined;
  getFunctionName(): string | null;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  /** The offset in the script. */
  getPosition(): number;
}

/** Firefox keeps only so many of the innermost calls. */
const MOST_LINES = 128;

/**
 * Reads a stack as Firefox gives it, with a line such as `look@lpcc:///room.mjs:12:5` for each call. One that was cut
 * short gives nothing, since a trace is matched from the outermost call.
 */
export function callSitesInText(stack: string): CallSite[] {
  const lines = [...stack.matchAll(/^([^@\n]*)@(.*):(\d+):(\d+)$/gm)];
  // A name such as "setTimeout handler*wait" starts the stack of an earlier task.
  const earlier = lines.findIndex(([, name]) => name.includes("*"));
  if (earlier < 0 && lines.length >= MOST_LINES) return [];
  return lines.slice(0, earlier < 0 ? undefined : earlier).map(([, name, script, line, column]) => ({
    getScriptNameOrSourceURL: () => script,
    // A function without a name is given the names of those around it, as in "link/look/<".
    getFunctionName: () => (name.endsWith("<") ? null : name.slice(name.lastIndexOf("/") + 1)),
    getLineNumber: () => Number(line),
    getColumnNumber: () => Number(column),
    getPosition: () => Number(line) * 2 ** 24 + Number(column),
  }));
}

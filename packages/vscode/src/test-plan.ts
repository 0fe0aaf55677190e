/** A test file to run. Without `names`, all of its tests. */
export interface Wanted {
  readonly path: string;
  readonly names?: readonly string[];
}

export interface Step {
  readonly files: readonly Wanted[];
  /** For `lpcc test MUDLIB`. */
  readonly args: readonly string[];
}

/** `--name` holds for all the files of a command, so each file that runs only in part needs a command of its own. */
export function planTests(wanted: readonly Wanted[]): Step[] {
  const whole = wanted.filter(({ names }) => names === undefined);
  const parts = wanted.flatMap((file): Step[] => {
    const names = file.names?.map((name) => name.replace(/[^\p{L}\p{N}_]/gu, "\\$&"));
    return names?.length ? [{ files: [file], args: ["--name", `^(${names.join("|")})$`, "--", file.path] }] : [];
  });
  return whole.length === 0 ? parts : [{ files: whole, args: ["--", ...whole.map(({ path }) => path)] }, ...parts];
}

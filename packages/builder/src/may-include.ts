import { join } from "node:path";
import { type Project, readIfPresent } from "@lpcc/project";

/** Whether an `#include` in a file holds one of these names. It is a guess, and far quicker than compiling the file. */
export function mayInclude({ root }: Project, path: string, names: readonly string[]): boolean {
  const text = readIfPresent(join(root, path))?.toString();
  return (text?.match(/#\s*include.*/g) ?? []).some((directive) => names.some((name) => directive.includes(name)));
}

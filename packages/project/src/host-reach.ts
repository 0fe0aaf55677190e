import { resolve } from "node:path";
import type { Configured } from "@lpcc/driver-contract";
import { DIALECTS } from "./dialects.ts";
import { isWithin, realPath, shownPath } from "./host-files.ts";

/**
 * What settings would let a game do to the machine beyond the named folder, if anything. A settings file that was
 * merely found may have been written by LPC, so it is not trusted with that.
 */
export function reachBeyond(folder: string, { setup, root }: Configured): string | undefined {
  const [named, mudlib] = [folder, root].map(realPath);
  if (mudlib !== named && isWithin(mudlib, named)) return `makes all of ${shownPath(mudlib)} the mudlib`;
  const { programs, writtenPaths } = DIALECTS[setup.dialect].reachOf(setup.settings);
  const outside = writtenPaths
    .map((path) => resolve(root, path))
    .find((path) => ![folder, root].some((place) => isWithin(place, path)));
  return programs ?? (outside && `writes to ${outside}`);
}

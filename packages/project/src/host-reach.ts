import { resolve } from "node:path";
import type { Configured } from "./driver-setup.ts";
import { isWithin, realPath, shownPath } from "./host-files.ts";

/**
 * What settings would let a game do to the machine beyond the named folder, if anything. A settings file that was
 * merely found may have been written by LPC, so it is not trusted with that.
 */
export function reachBeyond(folder: string, { setup, root }: Configured): string | undefined {
  const [named, mudlib] = [folder, root].map(realPath);
  if (mudlib !== named && isWithin(mudlib, named)) return `makes all of ${shownPath(mudlib)} the mudlib`;
  if (setup.dialect === "fluffos") {
    return Object.keys(setup.settings.externalCommands).length > 0 ? "lets LPC start other programs" : undefined;
  }
  const { erq, pidFile, debugFile, wizlistFile, accessLog } = setup.settings;
  if (erq?.program) return `starts ${erq.program}`;
  const written = [pidFile, debugFile, wizlistFile, accessLog].flatMap((path) => (path ? resolve(root, path) : []));
  const outside = written.find((path) => ![folder, root].some((place) => isWithin(place, path)));
  return outside && `writes to ${outside}`;
}

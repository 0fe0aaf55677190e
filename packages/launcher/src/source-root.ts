import { relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { realPath } from "@lpcc/project";

/**
 * The mudlib's URL in a debugger's source maps. An editor binds a breakpoint by the path that it opened, links included.
 * `root` has lost those links, but the path that the user `named` and the shell's PWD still have them.
 */
export function sourceRootOf(root: string, named = "."): string {
  const spelled = resolve(process.env.PWD ?? "", named);
  const throughLinks = resolve(spelled, relative(realPath(spelled), root));
  return `${pathToFileURL(realPath(throughLinks) === root ? throughLinks : root).href}/`;
}

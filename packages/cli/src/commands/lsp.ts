import type { ProjectOptions } from "@lpcc/driver-contract";
import { serveOnStdio } from "@lpcc/language-server";
import { keepConsoleOffStdout } from "../exit.ts";

/** Never settles: the protocol's library ends the process when the editor says so, or goes away. */
export function lsp(mudlib: string | undefined, options: ProjectOptions): Promise<never> {
  keepConsoleOffStdout();
  serveOnStdio({ mudlib, options });
  return new Promise(() => {});
}

import type { OverlayFiles } from "@lpcc/memory-host";
import type { Driver } from "@lpcc/runtime";
import { guardedCall } from "../guarded-call.ts";

const PROBE_PATH = "lpcc-probe.c";

/**
 * Where a snippet's file can be loaded: "" or a folder with its last slash. Some masters give no owner to a file in the
 * mudlib's root. They do to one in their own folder.
 */
export function folderForSnippets(driver: Driver, files: OverlayFiles, master: string): string {
  files.add(PROBE_PATH, "");
  const loads = "value" in guardedCall(driver.world, () => driver.loadObject(PROBE_PATH));
  files.remove(PROBE_PATH);
  return loads ? "" : master.replace(/[^/]*$/, "");
}

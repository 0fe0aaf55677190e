import type { OldDriver } from "@lpcc/dialects";
import { type SettingsMachine, textIfPresent } from "@lpcc/driver-contract";

const HEADER_FOLDERS = ["sys", "include", "include/sys", "secure/include", "secure/sys"];

/** A mudlib keeps a copy of its driver's headers. H_DEFAULT_METHOD came with 3.3, and <object_info.h> with 3.5. */
export function oldDriverOf(root: string, machine: SettingsMachine): OldDriver | undefined {
  const copiesOf = (header: string): string[] =>
    HEADER_FOLDERS.flatMap((folder) => textIfPresent(machine, root, folder, header) ?? []);
  const hooks = copiesOf("driver_hook.h");
  if (hooks.length === 0 || copiesOf("object_info.h").length > 0) return undefined;
  return hooks.some((text) => text.includes("H_DEFAULT_METHOD")) ? "ldmud-3.3" : "ldmud-3.2";
}

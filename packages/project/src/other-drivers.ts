import { join } from "node:path";
import { UsageError } from "@lpcc/driver-contract";
import { DIALECTS } from "./dialects.ts";
import { type FoundMaster, textOfMaster } from "./find-master.ts";
import { entriesOf, kindOf, readIfPresent, shellWord, shownPath, subfoldersOf } from "./host-files.ts";

/** Applies of the drivers that came before MudOS and LDMud's hooks, and of CD, which grew from those. */
const EARLY_APPLIES = /\b(?:define_include_dirs|start_boot|preload_boot|final_boot)\s*\(/;
/** DGD's config names the two objects that take the place of a master. */
const DGD_CONFIG = /^\s*(?:driver_object|auto_object)\s*=\s*"/m;
const DGD_SOURCES = ["kernel/sys/driver.c", "dgd/sys/driver.c", "kernel/obj/driver.c"];

/** Throws a UsageError if the master is for a driver that lpcc does not stand in for. */
export function refuseEarlyDriver({ root, name }: FoundMaster, command: string): void {
  const text = textOfMaster(root, name);
  const isEarly = EARLY_APPLIES.test(text) || (/\bget_root_uid\b/.test(text) && /\bget_simul_efun\b/.test(text));
  if (!isEarly || Object.values(DIALECTS).some(({ hallmarks }) => hallmarks.test(text))) return;
  throw new UsageError(
    `/${name} is written for LPmud 3.1, Amylaar before 3.2.1 or CD, which lpcc does not stand in for. ` +
      `To try it as a mudlib of the nearest driver:\n  ${command} ${shellWord(shownPath(root))} --driver ldmud-3.2`,
  );
}

/** Throws a UsageError if the folder holds a mudlib for DGD. */
export function refuseDgd(folder: string): void {
  const sign = [folder, ...subfoldersOf(folder)].flatMap(signsOfDgd).at(0);
  if (sign === undefined) return;
  throw new UsageError(`${shownPath(sign)} shows that this mudlib is for DGD, which lpcc does not stand in for`);
}

function signsOfDgd(folder: string): string[] {
  const configs = entriesOf(folder)
    .flatMap((entry) => (entry.isFile() && /\.dgd$|conf|cfg/i.test(entry.name) ? join(folder, entry.name) : []))
    .filter((file) => DGD_CONFIG.test(readIfPresent(file)?.toString("latin1") ?? ""));
  return [...configs, ...DGD_SOURCES.map((path) => join(folder, path)).filter(kindOf)];
}

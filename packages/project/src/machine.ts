import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { SettingsMachine } from "@lpcc/driver-contract";
import { entriesOf, isWithin, kindOf } from "./host-files.ts";

/** The files of the machine that lpcc runs on. */
export const thisMachine: SettingsMachine = {
  resolve,
  pathWithin: (folder, path) => (isWithin(folder, path) ? relative(folder, path) : undefined),
  kindOf,
  list: (folder) => entriesOf(folder).map(({ name }) => name),
  read: (path) => readFileSync(path),
};

import { dirname, join } from "node:path";
import type { DialectName } from "@lpcc/dialects";
import { entriesOf, kindOf, readIfPresent } from "./host-files.ts";

export interface FoundMaster {
  readonly root: string;
  readonly name: string;
  /** Undefined where its text speaks for neither. */
  readonly dialect: DialectName | undefined;
}

const MASTER_FOLDERS = ["secure", "obj", "", "kernel", "adm/obj", "adm", "secure/daemon", "secure/master", "single"];
const SIMUL_EFUN_FOLDERS = ["secure", "secure/sefun", "secure/simul_efun", "adm/obj", "adm", "single", "obj", ""];

/** Applies and efuns that a master uses under only one of the drivers. */
const TELLTALES: Readonly<Record<DialectName, RegExp>> = {
  ldmud: /\b(?:inaugurate_master|get_master_uid|set_driver_hook|get_simul_efun|privilege_violation|runtime_error)\b/g,
  fluffos: /\b(?:get_root_uid|error_handler|creator_file|domain_file|author_file|valid_override|valid_socket)\b/g,
};

export function sourceOf(root: string, name: string): string | undefined {
  return [".c", ".lpc"].map((extension) => join(root, name + extension)).find((path) => kindOf(path) === "file");
}

function dialectOfText(text: string): DialectName | undefined {
  const score = (dialect: DialectName): number => new Set(text.match(TELLTALES[dialect])).size;
  const lead = score("ldmud") - score("fluffos");
  if (lead === 0) return undefined;
  return lead > 0 ? "ldmud" : "fluffos";
}

const textOf = (path: string | undefined): string => (path && readIfPresent(path)?.toString("latin1")) ?? "";

/** Judges by the master's own text, and then by the files that it includes or inherits. */
export function dialectOfMaster(root: string, name: string): DialectName | undefined {
  const path = sourceOf(root, name);
  if (path === undefined) return undefined;
  const text = textOf(path);
  const parts = [...text.matchAll(/(?:#\s*include|inherit)\s*"([^"]+)"/g)].flatMap(([, part]) =>
    [root, dirname(path)].flatMap((base) => [join(base, part), sourceOf(base, part)]),
  );
  return dialectOfText(text) ?? dialectOfText(parts.map(textOf).join("\n"));
}

/** Of several masters, one that merely includes another yields to it. */
export function findMasterIn(root: string): FoundMaster | undefined {
  const names = MASTER_FOLDERS.map((folder) => (folder ? `${folder}/master` : "master")).filter((name) =>
    sourceOf(root, name),
  );
  const name = names.find((candidate) => dialectOfText(textOf(sourceOf(root, candidate)))) ?? names[0];
  return name === undefined ? undefined : { root, name, dialect: dialectOfMaster(root, name) };
}

/** The mudlibs in the nearest level of subfolders that has any, two levels down at most. */
export function findMastersBelow(folder: string): FoundMaster[] {
  const subfolders = (parent: string): string[] =>
    entriesOf(parent)
      .filter((entry) => entry.isDirectory() && !entry.name.startsWith(".") && entry.name !== "node_modules")
      .map((entry) => join(parent, entry.name));
  const mastersIn = (roots: string[]): FoundMaster[] => roots.flatMap((root) => findMasterIn(root) ?? []);
  const children = subfolders(folder);
  const near = mastersIn(children);
  return near.length > 0 ? near : mastersIn(children.flatMap(subfolders));
}

export function findSimulEfun(root: string): string | undefined {
  const names = SIMUL_EFUN_FOLDERS.flatMap((folder) => [`${folder}/simul_efun`, `${folder}/sefun`]);
  return names.find((name) => sourceOf(root, name));
}

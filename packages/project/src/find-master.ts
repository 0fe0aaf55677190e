import { dirname, join } from "node:path";
import type { DialectName } from "@lpcc/dialects";
import { DIALECTS, SOURCE_EXTENSIONS } from "./dialects.ts";
import { kindOf, readIfPresent, subfoldersOf } from "./host-files.ts";

export interface FoundMaster {
  readonly root: string;
  readonly name: string;
  /** Undefined where its text speaks for neither. */
  readonly dialect: DialectName | undefined;
}

const MASTER_FOLDERS = ["secure", "obj", "", "kernel", "adm/obj", "adm", "secure/daemon", "secure/master", "single"];

export function sourceOf(root: string, name: string): string | undefined {
  return SOURCE_EXTENSIONS.map((extension) => join(root, name + extension)).find((path) => kindOf(path) === "file");
}

/** How many of each dialect's applies a text names, the most first. */
function scoresOf(text: string): { name: DialectName; score: number }[] {
  return Object.values(DIALECTS)
    .map(({ name, telltales }) => ({ name, score: new Set(text.match(telltales)).size }))
    .sort((left, right) => right.score - left.score);
}

function dialectOfText(text: string): DialectName | undefined {
  const [best, next] = scoresOf(text);
  return best.score > next.score ? best.name : undefined;
}

const textOf = (path: string | undefined): string => (path && readIfPresent(path)?.toString("latin1")) ?? "";

/** The master's text, with that of the files that it includes or inherits. */
export function textOfMaster(root: string, name: string): string {
  const path = sourceOf(root, name);
  if (path === undefined) return "";
  const text = textOf(path);
  const parts = [...text.matchAll(/(?:#\s*include|inherit)\s*"([^"]+)"/g)].flatMap(([, part]) =>
    [root, dirname(path)].flatMap((base) => [join(base, part), sourceOf(base, part)]),
  );
  return [text, ...parts.map(textOf)].join("\n");
}

export function dialectOfMaster(root: string, name: string): DialectName | undefined {
  return dialectOfText(textOfMaster(root, name));
}

/** A program in C may well have an `error_handler`, so one apply is not enough. */
export function isPlainlyMaster(root: string, name: string): boolean {
  return scoresOf(textOfMaster(root, name))[0].score > 1;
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
  const mastersIn = (roots: string[]): FoundMaster[] => roots.flatMap((root) => findMasterIn(root) ?? []);
  const children = subfoldersOf(folder);
  const near = mastersIn(children);
  return near.length > 0 ? near : mastersIn(children.flatMap(subfoldersOf));
}

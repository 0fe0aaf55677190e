import { type Dirent, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import { causeOf } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import { DIALECTS, realPath } from "@lpcc/project";
import picomatch from "picomatch";

/** What lies in a mudlib. Paths are relative to it, and sorted. */
export interface MudlibTree {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly unreadable: readonly { readonly path: string; readonly cause: string }[];
}

const NOT_OF_THE_MUDLIB = new Set([".git", ".hg", ".svn", "node_modules"]);

/** Follows symbolic links as the drivers do, except those that lead back up. */
export function listMudlib({ root, hidden }: Pick<Project, "root" | "hidden">): MudlibTree {
  const files: string[] = [];
  const folders: string[] = [];
  const unreadable: { path: string; cause: string }[] = [];

  const visitEntry = (entry: Dirent, path: string, ancestors: readonly string[]): void => {
    const located = ancestors[0] + (ancestors[0].endsWith(sep) ? "" : sep) + entry.name;
    const real = entry.isSymbolicLink() ? realPath(located) : located;
    if (NOT_OF_THE_MUDLIB.has(entry.name) || hidden.includes(real) || ancestors.includes(real)) return;
    try {
      const status = entry.isSymbolicLink() ? statSync(located) : entry;
      if (status.isFile()) files.push(path);
      else if (status.isDirectory()) {
        const entries = readdirSync(real, { withFileTypes: true });
        folders.push(path);
        for (const child of entries) visitEntry(child, `${path}/${child.name}`, [real, ...ancestors]);
      }
    } catch (error) {
      const isBrokenLink = entry.isSymbolicLink() && (error as NodeJS.ErrnoException).code === "ENOENT";
      const cause = isBrokenLink ? "it is a link to nothing" : causeOf(error);
      if (entry.isDirectory() || /\.(?:c|lpc)$/.test(path)) unreadable.push({ path, cause });
    }
  };

  for (const entry of readdirSync(root, { withFileTypes: true })) visitEntry(entry, entry.name, [root]);
  unreadable.sort((left, right) => (left.path < right.path ? -1 : 1));
  return { files: files.sort(), folders: folders.sort(), unreadable };
}

export const USUAL_TEST_FILES = ["*.test.c", "*.test.lpc"];

type Kinds = Pick<Project, "setup" | "options">;

const testMatchers = new WeakMap<Project["options"], (path: string) => boolean>();

function isSource(path: string, { setup }: Kinds): boolean {
  return DIALECTS[setup.dialect].sourceExtensions.some((extension) => path.endsWith(extension));
}

export function isTestFile(path: string, project: Kinds): boolean {
  const { options } = project;
  const matches = testMatchers.get(options) ?? pathMatcher(options.testFiles ?? USUAL_TEST_FILES);
  testMatchers.set(options, matches);
  return isSource(path, project) && matches(path);
}

/** A test file is none, since it uses efuns that only `lpcc test` has. */
export function isProgram(path: string, project: Kinds): boolean {
  return isSource(path, project) && !isTestFile(path, project);
}

export function pathMatcher(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matches = picomatch(globsOf(patterns), { dot: true });
  return (path) => matches(path);
}

/** The same patterns as the text of regular expressions, which can be stored. */
export function pathExpressions(patterns: readonly string[]): string[] {
  return globsOf(patterns).map((glob) => picomatch.makeRe(glob, { dot: true }).source);
}

/** As in .gitignore, a folder stands for all below it, and a wildcard name without a slash matches at any depth. */
function globsOf(patterns: readonly string[]): string[] {
  return patterns.flatMap((pattern) => {
    const plain = pattern.replace(/^\.?\/+|\/+$/g, "") || "**";
    const glob = pattern.includes("/") || !plain.includes("*") ? plain : `**/${plain}`;
    return [glob, `${glob}/**`];
  });
}

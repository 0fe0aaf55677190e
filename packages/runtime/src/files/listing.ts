import { baseNameOf, folderOf } from "@lpcc/dialects/basics";
import type { FileSystem } from "@lpcc/host";
import { matchesWildcard } from "./wildcard.ts";

export interface Listing {
  /** "" for the root. */
  readonly folder: string;
  /** Sorted. */
  readonly names: string[];
}

/**
 * What `get_dir()` lists for a path: the contents of a folder that is written with a final `/` or `/.`, else the one
 * entry of that name, else the entries that match it as a pattern. Only a pattern can yield `.` and `..`.
 */
export function listPath(files: FileSystem, path: string): Listing | undefined {
  const last = baseNameOf(path);
  const folder = folderOf(path);
  const wantsContents = last === "" || last === ".";
  if (!wantsContents && !last.includes("*") && files.stat(path)) return { folder, names: [last] };
  const contents = files.list(folder === "" ? "." : folder);
  if (!contents) return undefined;
  if (wantsContents) return { folder, names: contents.toSorted() };
  const names = [".", ".."].concat(contents);
  return { folder, names: (last === "*" ? names : names.filter((name) => matchesWildcard(last, name))).sort() };
}

export function pathIn(listing: Listing, name: string): string {
  return listing.folder === "" ? name : `${listing.folder}/${name}`;
}

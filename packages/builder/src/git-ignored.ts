import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { folderOf } from "@lpcc/dialects/basics";
import { decodeText } from "@lpcc/driver-contract";
import { DIALECTS, masterOf, type Project, readIfPresent } from "@lpcc/project";
import ignore from "ignore";
import type { MudlibTree } from "./mudlib-tree.ts";

type PathTest = (path: string) => boolean;

/** Whether a path is one of these, or lies in one of them. */
export function coveredBy(paths: readonly string[]): PathTest {
  const named = new Set(paths);
  const isCovered: PathTest = (path) => path !== "" && (named.has(path) || isCovered(folderOf(path)));
  return isCovered;
}

/** Tells the untracked files that git ignores, and with `--directory` the folders too. Undefined outside a checkout. */
export function ignoredInCheckout(project: Project, ...flags: string[]): PathTest | undefined {
  let listing: string;
  try {
    const words = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", ...flags];
    listing = execFileSync("git", words, { cwd: project.root, encoding: "utf8", maxBuffer: 1 << 30, stdio: "pipe" });
  } catch {
    return undefined;
  }
  const paths = listing.split("\0").map((path) => path.replace(/\/$/, ""));
  return paths.includes(".") ? undefined : unlessItCoversMaster(coveredBy(paths), project);
}

/** The files and folders that a fresh checkout would lack. Outside a checkout, the root's `.gitignore` decides. */
export function ignoredPaths(project: Project, { files, folders }: MudlibTree): string[] {
  const isIgnored = ignoredInCheckout(project, "--directory") ?? ignoredByFile(project, new Set(folders));
  return isIgnored ? [...folders, ...files].filter(isIgnored) : [];
}

function ignoredByFile(project: Project, folders: ReadonlySet<string>): PathTest | undefined {
  const content = readIfPresent(join(project.root, ".gitignore"));
  if (!content) return undefined;
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(decodeText(content));
  return unlessItCoversMaster((path) => rules.ignores(folders.has(path) ? `${path}/` : path), project);
}

/** Where even the master is ignored, the mudlib is generated, or merely lies in some other project's checkout. */
function unlessItCoversMaster(isIgnored: PathTest, { setup }: Project): PathTest | undefined {
  const sources = DIALECTS[setup.dialect].sourceExtensions.map((extension) => masterOf(setup) + extension);
  return sources.some(isIgnored) ? undefined : isIgnored;
}

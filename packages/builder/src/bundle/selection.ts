import { execFileSync } from "node:child_process";
import { join, relative, resolve, sep } from "node:path";
import { dataFoldersBeside, defaultDataFolder, parentOf } from "@lpcc/launcher/bundled";
import type { Project } from "@lpcc/project";
import { DIALECTS, masterOf, realPath } from "@lpcc/project";
import { pathMatcher } from "../mudlib-tree.ts";
import { isBundleText } from "./bundle-text.ts";
import { hasSecretName, holdsPrivateKey, isEnvironmentFile } from "./secrets.ts";

export type Omission = "excluded" | "ignored by git" | "private key" | "secret" | "made by lpcc";

/** Says why a file of the mudlib stays out of the bundle, if its path is reason enough. */
export function omissionRule(project: Project, outFile: string): (path: string) => Omission | undefined {
  const inMudlib = (path: string): string => relative(project.root, realPath(path)).replaceAll(sep, "/");
  const isExcluded = pathMatcher(project.options.exclude ?? []);
  const isIgnored = coveredBy(gitIgnored(project));
  const isKey = coveredBy(tlsKeyPaths(project).map(inMudlib));
  const isOwn = coveredBy(
    [outFile, defaultDataFolder(outFile), ...dataFoldersBeside(outFile)].map(inMudlib).concat(".lpcc"),
  );
  return (path) => {
    if (isOwn(path)) return "made by lpcc";
    if (isKey(path)) return "private key";
    if (hasSecretName(path)) return "secret";
    if (isExcluded(path)) return "excluded";
    return isIgnored(path) ? "ignored by git" : undefined;
  };
}

/** The same for a file that has passed that rule, by what it holds or links to. */
export function omissionByContent(root: string, path: string, content: Buffer): Omission | undefined {
  if (isBundleText(content)) return "made by lpcc";
  if (holdsPrivateKey(content)) return "private key";
  const target = relative(root, realPath(join(root, path))).replaceAll(sep, "/");
  return hasSecretName(target) || isEnvironmentFile(path, content) ? "secret" : undefined;
}

/** Whether a path is one of these, or lies in one of them. */
function coveredBy(paths: readonly string[]): (path: string) => boolean {
  const named = new Set(paths);
  const isCovered = (path: string): boolean => path !== "" && (named.has(path) || isCovered(parentOf(path)));
  return isCovered;
}

function gitIgnored({ root, setup }: Project): string[] {
  let paths: string[];
  try {
    const words = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard"];
    const options = { cwd: root, encoding: "utf8", maxBuffer: 1 << 30, stdio: "pipe" } as const;
    paths = execFileSync("git", words, options)
      .split("\0")
      .map((path) => path.replace(/\/$/, ""));
  } catch {
    return [];
  }
  // A mudlib that merely lies in an ignored folder of some other checkout is no checkout itself.
  const master = masterOf(setup);
  return paths.includes(`${master}.c`) || paths.includes(`${master}.lpc`) ? [] : paths;
}

function tlsKeyPaths({ setup, root }: Project): string[] {
  return DIALECTS[setup.dialect].reachOf(setup.settings).privateKeyPaths.map((path) => resolve(root, path));
}

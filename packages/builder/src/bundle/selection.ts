import { join, relative, resolve, sep } from "node:path";
import { dataFoldersBeside, defaultDataFolder } from "@lpcc/launcher/bundled";
import type { Project } from "@lpcc/project";
import { DIALECTS, realPath } from "@lpcc/project";
import { coveredBy, ignoredInCheckout } from "../git-ignored.ts";
import { pathMatcher } from "../mudlib-tree.ts";
import { isBundleText } from "./bundle-text.ts";
import { declarationFileOf } from "./library-text.ts";
import type { PageOmission } from "./page-selection.ts";
import { hasSecretName, holdsPrivateKey, isEnvironmentFile } from "./secrets.ts";

export type Omission = "excluded" | "ignored by git" | "private key" | "secret" | "made by lpcc" | PageOmission;

/** Says why a file of the mudlib stays out of the bundle, if its path is reason enough. */
export function omissionRule(project: Project, outFile: string): (path: string) => Omission | undefined {
  const inMudlib = (path: string): string => relative(project.root, realPath(path)).replaceAll(sep, "/");
  const isExcluded = pathMatcher(project.options.exclude ?? []);
  const isIgnored = ignoredInCheckout(project);
  const isKey = coveredBy(tlsKeyPaths(project).map(inMudlib));
  const isOwn = coveredBy(
    [outFile, declarationFileOf(outFile), defaultDataFolder(outFile), ...dataFoldersBeside(outFile)]
      .map(inMudlib)
      .concat(".lpcc"),
  );
  return (path) => {
    if (isOwn(path)) return "made by lpcc";
    if (isKey(path)) return "private key";
    if (hasSecretName(path)) return "secret";
    if (isExcluded(path)) return "excluded";
    return isIgnored?.(path) ? "ignored by git" : undefined;
  };
}

/** The same for a file that has passed that rule, by what it holds or links to. */
export function omissionByContent(root: string, path: string, content: Buffer): Omission | undefined {
  if (isBundleText(content)) return "made by lpcc";
  if (holdsPrivateKey(content)) return "private key";
  const target = relative(root, realPath(join(root, path))).replaceAll(sep, "/");
  return hasSecretName(target) || isEnvironmentFile(path, content) ? "secret" : undefined;
}

function tlsKeyPaths({ setup, root }: Project): string[] {
  return DIALECTS[setup.dialect].reachOf(setup.settings).privateKeyPaths.map((path) => resolve(root, path));
}

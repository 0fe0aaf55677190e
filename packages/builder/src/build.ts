import { join } from "node:path";
import { INSTALLED, type Installation } from "@lpcc/launcher";
import { includedPath, type Outcome } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { claimOutputFolder, readIfPresent } from "@lpcc/project";
import { compileAll, type Pace } from "./compile-all.ts";
import { loadAll } from "./load-all.ts";
import { isProgram, listMudlib, type MudlibTree, pathMatcher } from "./mudlib-tree.ts";
import { gatherReport, type Report } from "./report/report.ts";

export interface BuildOptions extends Pace {
  /** False for a check. */
  readonly writes: boolean;
  /** Only these programs, by their paths in the mudlib. */
  readonly only?: readonly string[];
  /** In a check, also load each program, and report the run-time errors. */
  readonly loads?: boolean;
  /** Also report what lpcc takes and the C driver does not. */
  readonly portable?: boolean;
  /** Record the errors as known, in place of any baseline there is. */
  readonly writesBaseline?: boolean;
  /** Files to pass over, beyond those that the settings exclude. */
  readonly leavesOut?: (path: string) => boolean;
  /** Also compile the project's unchecked files, without reporting on them. */
  readonly compilesUnchecked?: boolean;
  readonly installation?: Installation;
}

export interface Build {
  readonly tree: MudlibTree;
  readonly outcomes: ReadonlyMap<string, Outcome | undefined>;
  readonly report: Report;
}

export async function buildProject(
  project: Project,
  options: BuildOptions,
  tree = listMudlib(project),
): Promise<Build> {
  const { writes, only, loads, installation = INSTALLED } = options;
  const matchesExclude = pathMatcher(project.options.exclude ?? []);
  const isUnchecked = pathMatcher(project.unchecked);
  const isLeftOut = (path: string): boolean => matchesExclude(path) || options.leavesOut?.(path) === true;
  const isExcluded = (path: string): boolean => isLeftOut(path) || isUnchecked(path);
  const programs = tree.files.filter((path) => isProgram(path, project));
  const paths = only ?? programs.filter((path) => !isExcluded(path));
  const compiled = options.compilesUnchecked ? programs.filter((path) => !isLeftOut(path)) : paths;
  if (writes) claimOutputFolder(project);

  const purpose = writes ? "build" : loads ? "load" : "check";
  const { outcomes, store, sandbox, builder } = await compileAll(project, compiled, {
    ...options,
    purpose,
    installation,
  });
  const loadable = paths.filter((path) => outcomes.get(path)?.program);
  const loadFailures =
    loads && !sandbox.failure ? await loadAll(project, loadable, store.forBoot(), installation) : undefined;
  const existing = new Set(programs);
  store.finish((path) => existing.has(path));

  const broken = paths.filter((path) => !outcomes.get(path)?.program);
  const unbuilt = programs.filter((path) => !outcomes.has(path));
  const build = (path: string): Outcome | undefined => builder.build({ path });
  const includers = [...outcomes.values(), ...mentioning(broken, unbuilt, project.root).map(build)];
  const fragments = fragmentsAmong(broken, includers);
  const report = gatherReport({
    project,
    tree,
    outcomes: new Map(paths.map((path) => [path, outcomes.get(path)])),
    fragments,
    loadFailures,
    sandbox,
    isExcluded,
    ...options,
  });
  return { tree, outcomes, report };
}

/** The candidates that may include one of the files. */
function mentioning(files: readonly string[], candidates: readonly string[], root: string): string[] {
  if (files.length === 0) return [];
  const names = files.map((path) => path.slice(path.lastIndexOf("/") + 1));
  return candidates.filter((path) => {
    const directives =
      readIfPresent(join(root, path))
        ?.toString()
        .match(/#\s*include.*/g) ?? [];
    return directives.some((directive) => names.some((name) => directive.includes(name)));
  });
}

/** A file that fails alone, but is included by a program that compiles, was never meant to stand alone. */
function fragmentsAmong(broken: readonly string[], includers: readonly (Outcome | undefined)[]): Set<string> {
  const candidates = new Set(broken);
  const fragments = new Set<string>();
  for (const outcome of candidates.size > 0 ? includers : []) {
    for (const answer of outcome?.program ? outcome.summary.answers : []) {
      // Nearly all are headers, and no header is a program.
      const path = answer[1].endsWith(".h") ? undefined : includedPath(answer);
      if (path !== undefined && candidates.has(path)) fragments.add(path);
    }
  }
  return fragments;
}

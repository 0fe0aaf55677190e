import { INSTALLED, type Installation } from "@lpcc/launcher";
import type { Outcome } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { claimOutputFolder } from "@lpcc/project";
import { type CompileOptions, compileAll, type Pace } from "./compile-all.ts";
import { loadAll } from "./load-all.ts";
import { isProgram, isTestFile, listMudlib, type MudlibTree, pathMatcher } from "./mudlib-tree.ts";
import { gatherReport, type Report } from "./report/report.ts";
import { SurveyedMudlib } from "./surveyed-mudlib.ts";

export interface BuildOptions extends Pace {
  /** False for a check. */
  readonly writes: boolean;
  /** Only these files and folders, by their paths in the mudlib. A file also stands for the programs that include it. */
  readonly only?: readonly string[];
  /** Gives the project with the efuns of tests. Without it, a named test file is passed over. */
  readonly forTests?: (project: Project) => Promise<Project>;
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
  const surveyed = programs.filter((path) => !isExcluded(path));
  const named =
    only && new Set(only.flatMap((path) => filesAt(path, tree, project)).filter((path) => !isExcluded(path)));
  const wanted = options.compilesUnchecked
    ? programs.filter((path) => !isLeftOut(path))
    : surveyed.filter((path) => named?.has(path) ?? true);
  if (writes) claimOutputFolder(project);

  const compiling = { ...options, installation, purpose: writes ? "build" : loads ? "load" : "check" } as const;
  const mudlib = await SurveyedMudlib.open(project, tree, { ...compiling, paths: surveyed, wanted });
  const { survey, fragments, compiled } = mudlib;
  const { sandbox, builder, store } = compiled;
  const paths = named ? [...new Set([...wanted, ...mudlib.includersOf(named)])].sort() : surveyed;
  const reported = new Map(paths.map((path) => [path, builder.build({ path })]));
  const loadable = paths.filter((path) => reported.get(path)?.program);
  const loadFailures = loads ? await loadAll(project, loadable, store.forBoot(), installation) : undefined;
  mudlib.keep();

  const tests = [...(named ?? [])].filter((path) => isTestFile(path, project));
  if (tests.length > 0 && options.forTests) {
    const checked = await checkTests(await options.forTests(project), tests, tree, compiling);
    for (const [path, outcome] of checked) reported.set(path, outcome);
  }
  const report = gatherReport({
    ...options,
    project,
    tree,
    outcomes: reported,
    survey,
    fragments,
    loadFailures,
    sandbox,
    isExcluded,
    only: named && new Set([...named, ...paths]),
  });
  return { tree, outcomes: named ? reported : compiled.outcomes, report };
}

/** A folder stands for its programs. One that has none, such as a folder of headers or tests, stands for all its files. */
function filesAt(path: string, { files }: MudlibTree, project: Project): string[] {
  const within = files.filter((file) => path === "" || file === path || file.startsWith(`${path}/`));
  const programs = within.filter((file) => isProgram(file, project));
  return programs.length > 0 ? programs : within;
}

/** The efuns of tests are part of the language, so test files need a sandbox of their own. */
async function checkTests(
  project: Project,
  paths: readonly string[],
  { files }: MudlibTree,
  options: CompileOptions,
): Promise<Build["outcomes"]> {
  const { outcomes, store } = await compileAll(project, paths, { ...options, purpose: "check" });
  store.finish((path) => files.includes(path));
  return outcomes;
}

import { relative, resolve, sep } from "node:path";
import {
  compileAfresh,
  ignoredPaths,
  isProgram,
  isTestFile,
  listMudlib,
  pathMatcher,
  USUAL_TEST_FILES,
} from "@lpcc/builder";
import { UsageError } from "@lpcc/driver-contract";
import { type DebugOptions, loadDialect, sourceRootOf } from "@lpcc/launcher";
import { type Compiler, MemoryStore } from "@lpcc/loader";
import { createCompiler } from "@lpcc/loader/compiling";
import { kindOf, type Project, realPath, shownPath } from "@lpcc/project";
import { CoverageCounters, type CoveredSite } from "./coverage-counters.ts";
import type { TestFileResult } from "./results.ts";
import { TestFile, type TestRun, withTestEfuns } from "./run-file.ts";

export { type JsonTestFile, jsonLine } from "./json.ts";
export { junitReport } from "./junit.ts";
export * from "./results.ts";
export { withTestEfuns };

const USUAL_SEED = 1;
const USUAL_START = Date.UTC(2030, 0, 1, 12);

export interface TestOptions {
  /** Test files or folders, from the working folder or from the mudlib's root. By default, all. */
  readonly only?: readonly string[];
  readonly name?: RegExp;
  /** Measures the coverage of these files and folders. None stands for the whole mudlib. */
  readonly coverage?: readonly string[];
  readonly seed?: number;
  /** In milliseconds since 1970. */
  readonly startTime?: number;
  readonly debugging?: DebugOptions;
  /** The mudlib as the user named it. A debugger must be given its files by that path. */
  readonly named?: string;
  readonly onFile?: (result: TestFileResult) => void;
}

export interface TestOutcome {
  readonly files: readonly TestFileResult[];
  /** Without test files, excluded files, and files that exist only in a test's world. */
  readonly covered: readonly CoveredSite[];
  /** The programs that do not compile, about which `covered` says nothing. */
  readonly uncounted: readonly string[];
}

/** The files that a run is about, relative to the mudlib. */
function filesOf(
  project: Project,
  only: readonly string[],
): { tests: readonly string[]; sources: string[]; ignored: Set<string> } {
  const tree = listMudlib(project);
  const ignored = new Set(ignoredPaths(project, tree));
  const isExcluded = pathMatcher([...(project.options.exclude ?? []), ...project.unchecked]);
  const paths = tree.files.filter((path) => !isExcluded(path) && !ignored.has(path));
  const isTest = (path: string): boolean => isTestFile(path, project);
  const tests = select(paths.filter(isTest), only, "test file", project);
  return { tests, sources: paths.filter((path) => !isTest(path)), ignored };
}

export function listTestFiles(project: Project, only: readonly string[]): readonly string[] {
  return filesOf(project, only).tests;
}

/** Runs each test file in a fresh world in memory. Nothing on the disk changes. */
export async function runTests(project: Project, options: TestOptions = {}): Promise<TestOutcome> {
  const { only = [], name, coverage, seed = USUAL_SEED, startTime = USUAL_START, debugging = {}, onFile } = options;
  const { tests: testFiles, sources, ignored } = filesOf(project, only);
  if (testFiles.length === 0) {
    const [pattern] = project.options.testFiles ?? USUAL_TEST_FILES;
    throw new UsageError(`there is no file named ${pattern} in ${shownPath(project.root)}`);
  }
  const measured = coverage && select(sources, coverage, "source", project);

  const counters = new CoverageCounters();
  const compiler = (): Compiler => createCompiler({ coverage: measured && counters, forDebugger: debugging.inspect });
  const compiled = new Set<string>();
  const run: TestRun = {
    project: withTestEfuns(project),
    sourceRoot: sourceRootOf(project.root, options.named),
    dialect: await loadDialect(project.setup.dialect),
    store: new MemoryStore(),
    compiler,
    counts: counters.counts,
    ignored,
    seed,
    startTime,
    selects: (testName) => name?.test(testName) ?? true,
    onCompiled: (path) => compiled.add(path),
  };
  const files: TestFileResult[] = [];
  for (const [index, path] of testFiles.entries()) {
    // A run is over before anyone could attach, so its first world waits for the debugger.
    const { inspect, inspectPort } = debugging;
    const result = await new TestFile(path, run, {
      inspect,
      inspectPort,
      inspectBrk: inspect && index === 0,
    }).runTests();
    if (result.tests.length === 0) continue;
    onFile?.(result);
    files.push(result);
  }
  if (!measured) return { files, covered: [], uncounted: [] };

  // Compiling a program gives its code counters, which no test then raises.
  const neverLoaded = measured.filter((path) => isProgram(path, project) && !compiled.has(path));
  const broken = await compileAfresh(project, neverLoaded, compiler());
  const wanted = new Set(measured);
  const covered = counters.results().filter(({ path }) => wanted.has(path));
  const counted = new Set(covered.map(({ path }) => path));
  return { files, covered, uncounted: broken.filter((path) => !counted.has(path)) };
}

function select(
  paths: readonly string[],
  names: readonly string[],
  what: string,
  { root }: Project,
): readonly string[] {
  const chosen = names.flatMap((given) => {
    const onHost = kindOf(given) && relative(root, realPath(resolve(given))).replaceAll(sep, "/");
    const matches = paths.filter(pathMatcher([onHost !== undefined && !onHost.startsWith("..") ? onHost : given]));
    if (matches.length === 0) throw new UsageError(`there is no ${what} at ${given}`);
    return matches;
  });
  return names.length === 0 ? paths : [...new Set(chosen)];
}

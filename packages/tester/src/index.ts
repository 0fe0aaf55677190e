import { relative, resolve, sep } from "node:path";
import { isProgram, listMudlib, pathMatcher } from "@lpcc/builder";
import { UsageError } from "@lpcc/driver-contract";
import { loadDialect } from "@lpcc/launcher";
import { MemoryStore } from "@lpcc/loader";
import { createCompiler } from "@lpcc/loader/compiling";
import type { Project } from "@lpcc/project";
import { kindOf, realPath, shownPath } from "@lpcc/project";
import { CoverageCounters, type CoveredSite } from "./coverage-counters.ts";
import type { TestFileResult } from "./results.ts";
import { TestFile, type TestRun, withTestEfuns } from "./run-file.ts";

export { junitReport } from "./junit.ts";
export * from "./results.ts";

const TEST_FILE = /\.test\.(?:c|lpc)$/;

export interface TestOptions {
  /** Test files or folders, from the working folder or from the mudlib's root. By default, all. */
  readonly only?: readonly string[];
  readonly name?: RegExp;
  readonly coverage?: boolean;
  readonly onFile?: (result: TestFileResult) => void;
}

export interface TestOutcome {
  readonly files: readonly TestFileResult[];
  /** Without test files, excluded files, and files that exist only in a test's world. */
  readonly covered: readonly CoveredSite[];
  /** The programs that no test loaded, about which `covered` says nothing. */
  readonly neverLoaded: readonly string[];
}

/** Runs each `*.test.c` in a fresh world in memory. Nothing on the disk changes. */
export async function runTests(
  project: Project,
  { only = [], name, coverage, onFile }: TestOptions = {},
): Promise<TestOutcome> {
  const isExcluded = pathMatcher([...(project.options.exclude ?? []), ...project.unchecked]);
  const paths = listMudlib(project).files.filter((path) => !isExcluded(path));
  const testFiles = select(
    paths.filter((path) => TEST_FILE.test(path)),
    only,
    project,
  );
  const counters = coverage ? new CoverageCounters() : undefined;
  const compiled = new Set<string>();
  const run: TestRun = {
    project: withTestEfuns(project),
    dialect: await loadDialect(project.setup.dialect),
    store: new MemoryStore(),
    compiler: () => createCompiler({ coverage: counters }),
    counts: counters?.counts,
    selects: (testName) => name?.test(testName) ?? true,
    onCompiled: (path) => compiled.add(path),
  };
  const files = testFiles.flatMap((path) => {
    const result = new TestFile(path, run).runTests();
    if (result.tests.length === 0) return [];
    onFile?.(result);
    return result;
  });
  const sources = new Set(paths.filter((path) => !TEST_FILE.test(path)));
  const covered = counters?.results().filter(({ path }) => sources.has(path)) ?? [];
  for (const { path } of covered) compiled.add(path);
  return {
    files,
    covered,
    neverLoaded: [...sources].filter((path) => isProgram(path, project) && !compiled.has(path)),
  };
}

function select(testFiles: readonly string[], only: readonly string[], { root }: Project): readonly string[] {
  if (testFiles.length === 0) throw new UsageError(`there is no file named *.test.c in ${shownPath(root)}`);
  const chosen = only.flatMap((given) => {
    const onHost = kindOf(given) && relative(root, realPath(resolve(given))).replaceAll(sep, "/");
    const matches = testFiles.filter(pathMatcher([onHost !== undefined && !onHost.startsWith("..") ? onHost : given]));
    if (matches.length === 0) throw new UsageError(`there is no test file at ${given}`);
    return matches;
  });
  return only.length === 0 ? testFiles : [...new Set(chosen)];
}

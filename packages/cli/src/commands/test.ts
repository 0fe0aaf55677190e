import { writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Writable } from "node:stream";
import { causeOf, type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import type { DebugOptions } from "@lpcc/launcher";
import { makeFolder } from "@lpcc/launcher/engine";
import type { Project } from "@lpcc/project";
import {
  countTests,
  describeFailure,
  jsonLine,
  junitReport,
  listTestFiles,
  runTests,
  type TestFileResult,
  type TestOutcome,
} from "@lpcc/tester";
import { EXIT, say } from "../exit.ts";
import { openAndAnnounce } from "../open.ts";
import { type Annotation, githubAnnotations } from "../reporters/github.ts";
import { checkoutPath } from "../reporters/paths.ts";
import { prettyReport } from "../reporters/pretty.ts";
import { keepWatching } from "../watching.ts";

export interface TestFlags extends ProjectOptions, DebugOptions {
  readonly name?: string;
  readonly junit?: string;
  readonly coverage?: boolean;
  readonly coverageDir: string;
  readonly coverageOf?: readonly string[];
  readonly seed?: number;
  readonly startTime?: string;
  readonly timeZone: string;
  readonly watch?: boolean;
  readonly format: "pretty" | "github" | "json";
  readonly list?: boolean;
  readonly verbose?: boolean;
}

const MOST_LISTED = 10;

export async function test(mudlib: string, only: readonly string[], flags: TestFlags): Promise<number> {
  process.env.TZ = checkedZone(flags.timeZone);
  const open = (): Promise<Project> => openAndAnnounce("test", mudlib, flags);
  if (flags.list) return list(await open(), only);
  if (!flags.watch) return runOnce(await open(), mudlib, only, flags);
  return keepWatching(open, async (project) => void (await runOnce(project, mudlib, only, flags)));
}

function list(project: Project, only: readonly string[]): number {
  for (const path of listTestFiles(project, only)) process.stdout.write(`${path}\n`);
  return EXIT.success;
}

async function runOnce(project: Project, named: string, only: readonly string[], flags: TestFlags): Promise<number> {
  const { junit, coverageDir, seed, verbose = false } = flags;
  const pattern = flags.name === undefined ? undefined : readPattern(flags.name);
  const coverage = flags.coverageOf ?? (flags.coverage ? [] : undefined);
  const startTime = flags.startTime === undefined ? undefined : readTime(flags.startTime);
  const isJson = flags.format === "json";
  const forPeople = isJson ? process.stderr : process.stdout;
  const onFile = (file: TestFileResult) =>
    process.stdout.write(isJson ? jsonLine(file) : describeFile(file, project, verbose));
  const outcome = await runTests(project, {
    only,
    name: pattern,
    coverage,
    seed,
    startTime,
    debugging: flags,
    named,
    onFile,
  });
  const { total, failed } = countTests(outcome.files);
  if (total === 0)
    throw new UsageError(pattern ? `no test's name matches ${pattern}` : "the test files have no test_ function");
  if (junit !== undefined) writeJunit(junit, outcome.files);
  if (coverage) await reportCoverage(outcome, project, coverageDir, forPeople);
  if (flags.format === "github") process.stdout.write(githubAnnotations(annotationsOf(outcome.files, project)));
  forPeople.write(`\n${total - failed} passed, ${failed} failed\n`);
  return failed === 0 ? EXIT.success : EXIT.errorsInLpc;
}

function readPattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch (error) {
    throw new UsageError(`--name takes a regular expression. ${(error as Error).message}`);
  }
}

function readTime(text: string): number {
  const time = text === "now" ? Date.now() : /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(time))
    throw new UsageError(`--start-time takes a time such as 2030-01-01T12:00Z, and not "${text}"`);
  return time - (time % 1000);
}

/** Node takes a zone that it does not know for UTC. */
function checkedZone(timeZone: string): string {
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw new UsageError(`--time-zone takes a name such as Europe/Berlin, and not "${timeZone}"`);
  }
}

/** Each points at the line that failed, or at the test file where there is no trace. */
function annotationsOf(files: readonly TestFileResult[], { root }: Project): Annotation[] {
  return files.flatMap(({ path, tests }) =>
    tests.flatMap(({ name, failure }): Annotation[] => {
      if (!failure) return [];
      const [place = { path, line: 1 }] = failure.trace;
      const message = describeFailure(failure).join("\n");
      return [{ severity: "error", file: checkoutPath(root, place.path), line: place.line, title: name, message }];
    }),
  );
}

function describeFile({ path, tests, diagnostics }: TestFileResult, { root }: Project, verbose: boolean): string {
  const lines = [`${tests.some(({ failure }) => failure) ? "FAIL" : "PASS"} ${path} (${tests.length})`];
  for (const { name, failure, output } of tests) {
    if (!failure && !verbose) continue;
    const printed =
      verbose && output !== ""
        ? output
            .trimEnd()
            .split("\n")
            .map((line) => `| ${line}`)
        : [];
    const details = [...(failure ? describeFailure(failure) : []), ...printed];
    lines.push(`  ${failure ? "failed" : "passed"}: ${name}`, ...details.map((line) => `    ${line}`));
  }
  return `${lines.join("\n")}\n${prettyReport(diagnostics, root, process.stdout)}`;
}

function writeJunit(file: string, results: readonly TestFileResult[]): void {
  try {
    makeFolder(dirname(file));
    writeFileSync(file, junitReport(results));
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${causeOf(error)}`);
  }
}

async function reportCoverage(
  { covered, uncounted }: TestOutcome,
  project: Project,
  folder: string,
  output: Writable,
): Promise<void> {
  const { writeCoverage } = await import("@lpcc/tester/coverage-reports");
  output.write(`\n${writeCoverage(covered, project, resolve(folder))}`);
  if (uncounted.length > 0) {
    const more = uncounted.length > MOST_LISTED ? `, and ${uncounted.length - MOST_LISTED} more` : "";
    output.write(`Not counted, since they do not compile: ${uncounted.slice(0, MOST_LISTED).join(", ")}${more}\n`);
  }
  say(`wrote lcov.info and index.html to ${folder}`);
}

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { causeOf, type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import {
  countTests,
  describeFailure,
  junitReport,
  runTests,
  type TestFileResult,
  type TestOutcome,
} from "@lpcc/tester";
import { EXIT, say } from "../exit.ts";
import { openAndAnnounce } from "../open.ts";
import { prettyReport } from "../reporters/pretty.ts";

export interface TestFlags extends ProjectOptions {
  readonly name?: string;
  readonly junit?: string;
  readonly coverage?: boolean;
  readonly coverageDir: string;
  readonly verbose?: boolean;
}

const MOST_LISTED = 10;

export async function test(mudlib: string, only: readonly string[], flags: TestFlags): Promise<number> {
  const { name, junit, coverage, coverageDir, verbose = false, ...options } = flags;
  const pattern = name === undefined ? undefined : readPattern(name);
  const project = openAndAnnounce("test", mudlib, options);
  const onFile = (file: TestFileResult) => process.stdout.write(describeFile(file, project, verbose));
  const outcome = await runTests(project, { only, name: pattern, coverage, onFile });
  const { total, failed } = countTests(outcome.files);
  if (total === 0)
    throw new UsageError(pattern ? `no test's name matches ${pattern}` : "the test files have no test_ function");
  if (junit !== undefined) writeJunit(junit, outcome.files);
  if (coverage) await reportCoverage(outcome, project, coverageDir);
  process.stdout.write(`\n${total - failed} passed, ${failed} failed\n`);
  return failed === 0 ? EXIT.success : EXIT.errorsInLpc;
}

function readPattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch (error) {
    throw new UsageError(`--name takes a regular expression. ${(error as Error).message}`);
  }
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
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, junitReport(results));
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${causeOf(error)}`);
  }
}

async function reportCoverage({ covered, neverLoaded }: TestOutcome, project: Project, folder: string): Promise<void> {
  const { writeCoverage } = await import("@lpcc/tester/coverage-reports");
  process.stdout.write(`\n${writeCoverage(covered, project, resolve(folder))}`);
  if (neverLoaded.length > 0) {
    const more = neverLoaded.length > MOST_LISTED ? `, and ${neverLoaded.length - MOST_LISTED} more` : "";
    process.stdout.write(
      `Not counted, since no test loaded them: ${neverLoaded.slice(0, MOST_LISTED).join(", ")}${more}\n`,
    );
  }
  say(`wrote lcov.info and index.html to ${folder}`);
}

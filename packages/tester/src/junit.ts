import { countTests, describeFailure, type TestFileResult, type TestResult } from "./results.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML 1.0 cannot hold control characters, such as those of colour codes, even as entities. */
function escaped(text: string): string {
  return text.replace(
    /[&<>"]|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (found) => ENTITIES[found] ?? "\ufffd",
  );
}

function totals(files: readonly TestFileResult[]): string {
  const { total, failed } = countTests(files);
  const seconds = files.flatMap((file) => file.tests).reduce((sum, test) => sum + test.seconds, 0);
  return `tests="${total}" failures="${failed}" errors="0" time="${seconds.toFixed(3)}"`;
}

function testCase({ name, seconds, failure, output }: TestResult, { path, diagnostics }: TestFileResult): string {
  const opening = `    <testcase name="${escaped(name)}" classname="${escaped(path)}" time="${seconds.toFixed(3)}"`;
  if (!failure) return `${opening}/>`;
  const compileErrors = diagnostics.map(({ location, message }) => `${location.path}:${location.line}: ${message}`);
  const details = [...describeFailure(failure), ...compileErrors].join("\n");
  return [
    `${opening}>`,
    `      <failure message="${escaped(failure.message)}">${escaped(details)}</failure>`,
    ...(output === "" ? [] : [`      <system-out>${escaped(output)}</system-out>`]),
    "    </testcase>",
  ].join("\n");
}

export function junitReport(files: readonly TestFileResult[]): string {
  const suites = files.flatMap((file) => [
    `  <testsuite name="${escaped(file.path)}" ${totals([file])}>`,
    ...file.tests.map((test) => testCase(test, file)),
    "  </testsuite>",
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals(files)}>`,
    ...suites,
    "</testsuites>",
    "",
  ].join("\n");
}

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import { nodePlatform } from "@lpcc/node-host";
import type { Project } from "@lpcc/project";
import { shownPath } from "@lpcc/project";
import { decodeSource } from "@lpcc/syntax";
import libCoverage, { type FileCoverageData } from "istanbul-lib-coverage";
import libReport from "istanbul-lib-report";
import reports from "istanbul-reports";
import type { CoveredSite } from "../coverage-counters.ts";

const TABLE = "coverage.txt";

/** Writes coverage.txt, lcov.info and index.html into `folder`, and returns the text. */
export function writeCoverage(sites: readonly CoveredSite[], { root, options }: Project, folder: string): string {
  const files = new Map<string, FileCoverageData>();
  for (const [id, { path, line, column, functionName, count }] of sites.toSorted((a, b) => a.line - b.line).entries()) {
    const file = files.get(path) ?? emptyCoverage(join(root, path));
    files.set(path, file);
    // Istanbul counts columns from 0, and marks up to the line's end where a range reaches past it.
    const range = { start: { line, column: column - 1 }, end: { line, column: Number.MAX_SAFE_INTEGER } };
    if (functionName === undefined) {
      file.statementMap[id] = range;
      file.s[id] = count;
    } else {
      const name = /^\w+$/.test(functionName) ? functionName : `(closure at ${line}:${column})`;
      file.fnMap[id] = { name, decl: range, loc: range, line };
      file.f[id] = count;
    }
  }
  const context = libReport.createContext({
    dir: folder,
    coverageMap: libCoverage.createCoverageMap(
      Object.fromEntries([...files.values()].map((file) => [file.path, file])),
    ),
    sourceFinder: (path) =>
      decodeSource(path, readFileSync(path), {
        fallback: options.encoding,
        find: (name) => nodePlatform.codecs.encoding(name),
      }).text,
  });
  try {
    reports.create("text", { file: TABLE, maxCols: 120 }).execute(context);
    reports.create("lcovonly").execute(context);
    reports.create("html").execute(context);
    // Branches are not counted, and Istanbul would show that as 100%.
    const table = readFileSync(join(folder, TABLE), "utf8").replace(/^([^|\n]*\|[^|\n]*\|)[^|\n]*\|/gm, "$1");
    writeFileSync(join(folder, TABLE), table);
    return table;
  } catch (error) {
    throw new UsageError(`cannot write the coverage to ${shownPath(folder)}: ${causeOf(error)}`);
  }
}

function emptyCoverage(path: string): FileCoverageData {
  return { path, statementMap: {}, fnMap: {}, branchMap: {}, s: {}, f: {}, b: {} };
}

import { readFileSync } from "node:fs";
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
  /** Istanbul keeps all the ways of one test under one id. */
  const forks = new Map<string, number>();
  for (const [id, site] of sites.toSorted((a, b) => a.line - b.line).entries()) {
    const { path, line, column, count } = site;
    const file = files.get(path) ?? emptyCoverage(join(root, path));
    files.set(path, file);
    // Istanbul counts columns from 0, and marks up to the line's end where a range reaches past it.
    const range = { start: { line, column: column - 1 }, end: { line, column: Number.MAX_SAFE_INTEGER } };
    if (site.kind === "statement") {
      file.statementMap[id] = range;
      file.s[id] = count;
    } else if (site.kind === "function") {
      const name = /^\w+$/.test(site.name) ? site.name : `(closure at ${line}:${column})`;
      file.fnMap[id] = { name, decl: range, loc: range, line };
      file.f[id] = count;
    } else {
      const place = `${path}:${line}:${column}`;
      const fork = forks.get(place) ?? id;
      forks.set(place, fork);
      file.branchMap[fork] ??= { type: "branch", loc: range, locations: [], line };
      file.branchMap[fork].locations[site.way] = range;
      file.b[fork] ??= [];
      file.b[fork][site.way] = count;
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
    return readFileSync(join(folder, TABLE), "utf8");
  } catch (error) {
    throw new UsageError(`cannot write the coverage to ${shownPath(folder)}: ${causeOf(error)}`);
  }
}

function emptyCoverage(path: string): FileCoverageData {
  return { path, statementMap: {}, fnMap: {}, branchMap: {}, s: {}, f: {}, b: {} };
}

import type { Report } from "@lpcc/builder";
import type { Project } from "@lpcc/project";
import { githubReport } from "./github.ts";
import { jsonReport } from "./json.ts";
import { prettyReport } from "./pretty.ts";
import { sarifReport } from "./sarif.ts";

/** Each gives all that goes to stdout. */
export const REPORTERS = {
  pretty: ({ diagnostics }, { root }) => prettyReport(diagnostics, root, process.stdout),
  json: jsonReport,
  github: githubReport,
  sarif: sarifReport,
} satisfies Record<string, (report: Report, project: Project) => string>;

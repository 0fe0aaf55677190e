import { publicReport } from "@lpcc/api/report";
import type { Report } from "@lpcc/builder";

export function jsonReport(report: Report): string {
  const { programs, diagnostics } = publicReport(report);
  const list = (rows: readonly object[]): string => `[${rows.map((row) => `\n    ${JSON.stringify(row)}`).join()}\n  ]`;
  return `{\n  "programs": ${list(programs)},\n  "diagnostics": ${list(diagnostics)}\n}\n`;
}

import type { Report } from "@lpcc/builder";
import { type Project, shownPath } from "@lpcc/project";

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function summaryOf(report: Report, project: Project, milliseconds: number, wrote: boolean): string[] {
  const { programs, errorCount, warningCount, knownErrorCount, knownWarningCount } = report;
  const tally = (count: number, words: string): string[] => (count > 0 ? [`${count} ${words}`] : []);
  const fragments = programs.filter(({ fragment }) => fragment).length;
  const details = [
    ...tally(programs.filter(({ cached }) => cached).length, "unchanged"),
    ...tally(programs.filter(({ ok }) => !ok).length - fragments, "broken"),
    ...(fragments > 0 ? [counted(fragments, "fragment")] : []),
  ];
  const findings = [
    counted(errorCount, "error"),
    counted(warningCount, "warning"),
    ...tally(knownErrorCount + knownWarningCount, "in the baseline"),
  ];
  const { maxWarnings = Infinity } = project.options;
  return [
    `${counted(programs.length, "program")}${details.length > 0 ? ` (${details.join(", ")})` : ""} ` +
      `in ${(milliseconds / 1000).toFixed(1)} s: ${findings.join(", ")}${wrote ? `; output in ${shownPath(project.outDir)}` : ""}`,
    ...(warningCount > maxWarnings ? [`more warnings than the ${maxWarnings} allowed`] : []),
  ];
}

import type { Report } from "@lpcc/builder";
import type { Project } from "@lpcc/project";
import { checkoutPath } from "./paths.ts";

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** GitHub Actions' workflow commands. Errors come first, since it shows only so many. */
export function githubReport({ diagnostics }: Report, { root }: Project): string {
  return diagnostics
    .toSorted((left, right) => left.severity.localeCompare(right.severity))
    .map(({ severity, code, message, help, location, related }) => {
      const { path, line, column, length } = location;
      const properties = { file: checkoutPath(root, path), line, col: column, endColumn: column + length, title: code };
      const spelled = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
      const notes = related.map(({ message: note, location: place }) => `${place.path}:${place.line}: ${note}`);
      return `::${severity} ${spelled.join()}::${escapeMessage([message, ...notes, ...(help ? [help] : [])].join("\n"))}\n`;
    })
    .join("");
}

import type { Report } from "@lpcc/builder";
import type { Project } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { checkoutPath } from "./paths.ts";
import { gravestFirst } from "./ranking.ts";

/** GitHub shows this many errors of one step, and as many warnings. */
const MOST_OF_A_LEVEL = 10;

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

export interface Annotation {
  readonly severity: Diagnostic["severity"];
  /** From the checkout. */
  readonly file: string;
  readonly line: number;
  readonly columns?: { readonly col: number; readonly endColumn: number };
  readonly title: string;
  readonly message: string;
}

export function githubReport({ diagnostics }: Report, { root }: Project): string {
  return githubAnnotations(
    gravestFirst(diagnostics).map(({ severity, code, message, help, location, related }) => {
      const { path, line, column, length } = location;
      const notes = related.map(({ message: note, location: place }) => `${place.path}:${place.line}: ${note}`);
      return {
        severity,
        file: checkoutPath(root, path),
        line,
        columns: { col: column, endColumn: column + length },
        title: code,
        message: [message, ...notes, ...(help ? [help] : [])].join("\n"),
      };
    }),
  );
}

/** GitHub Actions' workflow commands for as many as it shows. The others go to the log, in a folded group. */
export function githubAnnotations(annotations: readonly Annotation[]): string {
  const counts = { error: 0, warning: 0 };
  const commands: string[] = [];
  const others: string[] = [];
  for (const annotation of annotations) {
    if (++counts[annotation.severity] <= MOST_OF_A_LEVEL) commands.push(commandFor(annotation));
    else others.push(logLineFor(annotation));
  }
  const group = [`::group::${others.length} more, beyond what GitHub annotates`, ...others, "::endgroup::"];
  return [...commands, ...(others.length > 0 ? group : [])].map((line) => `${line}\n`).join("");
}

function commandFor({ severity, file, line, columns, title, message }: Annotation): string {
  const properties = Object.entries({ file, line, ...columns, title });
  const spelled = properties.map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${severity} ${spelled.join()}::${escapeMessage(message)}`;
}

/** The runner would obey `::` at the start of a line, and `##[` anywhere in it. */
function logLineFor({ severity, file, line, title, message }: Annotation): string {
  return `${severity}: ${file}:${line}: ${message} [${title}]`.replace(/[\r\n]+/g, " ").replaceAll("##[", "## [");
}

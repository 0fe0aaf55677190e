import type { Report } from "@lpcc/builder";
import { digest } from "@lpcc/launcher/modules";
import type { Project } from "@lpcc/project";
import type { Diagnostic, Location } from "@lpcc/syntax";
import { DIAGNOSTIC_DESCRIPTIONS, type DiagnosticCode } from "@lpcc/syntax/codes";
import manifest from "../../../../package.json" with { type: "json" };
import { checkoutPath } from "./paths.ts";
import { gravestFirst } from "./ranking.ts";

/** GitHub's code scanning refuses a run with more. */
const MOST_RESULTS = 25_000;

/** SARIF 2.1.0, which code scanning services read. */
export function sarifReport({ diagnostics }: Report, { root }: Project): string {
  const place = ({ path, line, column, length }: Location): object => ({
    artifactLocation: { uri: checkoutPath(root, path).split("/").map(encodeURIComponent).join("/") },
    region: { startLine: line, startColumn: column, ...(length > 0 && { endColumn: column + length }) },
  });
  const kept = diagnostics.length > MOST_RESULTS ? gravestFirst(diagnostics).slice(0, MOST_RESULTS) : diagnostics;
  const codes = [...new Set(kept.map(({ code }) => code))].sort();
  const fingerprints = fingerprintsOf(kept);
  const results = kept.map(({ code, severity, message, help, location, related }, index) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: { text: help ? `${message}\n${help}` : message },
    locations: [{ physicalLocation: place(location) }],
    relatedLocations: related.map((note, id) => ({
      id,
      physicalLocation: place(note.location),
      message: { text: note.message },
    })),
    partialFingerprints: { primaryLocationLineHash: fingerprints[index] },
  }));
  const run = {
    tool: { driver: { name: "lpcc", version: manifest.version, rules: codes.map(ruleFor) } },
    columnKind: "utf16CodeUnits",
    results,
    ...(kept !== diagnostics && { invocations: [leftOutNotice(diagnostics.length - kept.length)] }),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function ruleFor(id: DiagnosticCode): object {
  const description = { text: DIAGNOSTIC_DESCRIPTIONS[id] };
  return { id, shortDescription: description, fullDescription: description, help: description };
}

/** A fingerprint holds the line's text and not its number, so a finding keeps it when lines are added above. */
function fingerprintsOf(diagnostics: readonly Diagnostic[]): string[] {
  const counts = new Map<string, number>();
  return diagnostics.map(({ code, message, location }) => {
    const hash = digest([location.path, code, message, location.sourceLine.trim()].join("\n"));
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    return `${hash}:${counts.get(hash)}`;
  });
}

function leftOutNotice(count: number): object {
  const message = { text: `The ${count} least grave results are left out, to keep to ${MOST_RESULTS}.` };
  return { executionSuccessful: true, toolExecutionNotifications: [{ level: "warning", message }] };
}

import type { Report } from "@lpcc/builder";
import type { Project } from "@lpcc/project";
import type { Location } from "@lpcc/syntax";
import manifest from "../../../../package.json" with { type: "json" };
import { checkoutPath } from "./paths.ts";

/** SARIF 2.1.0, which code scanning services read. */
export function sarifReport({ diagnostics }: Report, { root }: Project): string {
  const place = ({ path, line, column, length }: Location): object => ({
    artifactLocation: { uri: checkoutPath(root, path).split("/").map(encodeURIComponent).join("/") },
    region: { startLine: line, startColumn: column, ...(length > 0 && { endColumn: column + length }) },
  });
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const results = diagnostics.map(({ code, severity, message, help, location, related }) => ({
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
  }));
  const tool = { driver: { name: "lpcc", version: manifest.version, rules: codes.map((id) => ({ id })) } };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [{ tool, results }] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

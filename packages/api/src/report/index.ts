import type { Report } from "@lpcc/builder";
import type { Diagnostic } from "@lpcc/syntax";
import type { BuildDiagnostic, BuildResult } from "../public.js";

/** The form that `--format json` and the JavaScript API promise. */
export function publicReport({ ok, programs, diagnostics }: Report): BuildResult {
  return { ok, programs, diagnostics: diagnostics.map(publicDiagnostic) };
}

function publicDiagnostic({ location, severity, code, message, help, related }: Diagnostic): BuildDiagnostic {
  const { path, line, column } = location;
  const notes = related.map(({ kind, message: note, location: place }) => ({
    path: place.path,
    line: place.line,
    column: place.column,
    kind,
    message: note,
  }));
  return {
    path,
    line,
    column,
    severity,
    code,
    message,
    ...(help && { help }),
    ...(notes.length > 0 && { related: notes }),
  };
}

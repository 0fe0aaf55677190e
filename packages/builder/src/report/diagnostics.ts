import type { Diagnostic } from "@lpcc/syntax";

/** For what is about a whole file or folder. */
export function aboutFile(
  path: string,
  fields: Pick<Diagnostic, "code" | "severity" | "message" | "help">,
): Diagnostic {
  return { ...fields, location: { path, line: 1, column: 1, length: 0, sourceLine: "" }, related: [] };
}

/** A mistake in a header comes up in each program that includes it. The first stands for all. */
export function distinctAndSorted(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byIdentity = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { path, line, column } = diagnostic.location;
    const identity = [path, line, column, diagnostic.code, diagnostic.message].join("\n");
    if (!byIdentity.has(identity)) byIdentity.set(identity, diagnostic);
  }
  return [...byIdentity.values()].sort(({ location: left }, { location: right }) => {
    if (left.path !== right.path) return left.path < right.path ? -1 : 1;
    return left.line - right.line || left.column - right.column;
  });
}

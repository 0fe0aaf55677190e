import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import { isJsonObject, JsonFile, kindOf, shownPath } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { aboutFile } from "./diagnostics.ts";

const BASELINE_FILE = "lpcc-baseline.json";
const VERSION = 1;

/** Known errors. They have no lines, so editing elsewhere in a file leaves them known. */
export interface BaselineEntry {
  readonly path: string;
  readonly code: string;
  readonly message: string;
  readonly count: number;
}

const keyOf = ({ path, code, message }: Omit<BaselineEntry, "count">): string => [path, code, message].join("\n");
const entryOf = ({ location, code, message }: Diagnostic): BaselineEntry => ({
  path: location.path,
  code,
  message,
  count: 1,
});

export function baselinePath({ options, home, root }: Project): string {
  const usual = [home, root].map((folder) => join(folder, BASELINE_FILE));
  const besideSettings = options.mudlib === undefined && home === root ? [join(dirname(root), BASELINE_FILE)] : [];
  return options.baseline ?? [...usual, ...besideSettings].find(kindOf) ?? usual[0];
}

export function readBaseline(project: Project): readonly BaselineEntry[] {
  const path = baselinePath(project);
  if (project.options.baseline === undefined && !kindOf(path)) return [];
  const file = new JsonFile(path);
  const { version, errors } = file.content;
  if (version !== VERSION) throw file.errorAtKey("version", `expected a baseline with "version": ${VERSION}`);
  if (Array.isArray(errors) && errors.every(isEntry)) return errors;
  throw file.errorAtKey("errors", '"errors" must be a list of entries with a path, a code, a message and a count');
}

function isEntry(value: unknown): value is BaselineEntry {
  return (
    isJsonObject(value) &&
    [value.path, value.code, value.message].every((field) => typeof field === "string") &&
    Number.isInteger(value.count)
  );
}

export function writeBaseline(project: Project, diagnostics: readonly Diagnostic[]): readonly BaselineEntry[] {
  const entries = new Map<string, BaselineEntry>();
  for (const entry of diagnostics.filter(({ severity }) => severity === "error").map(entryOf)) {
    entries.set(keyOf(entry), { ...entry, count: (entries.get(keyOf(entry))?.count ?? 0) + 1 });
  }
  const errors = [...entries].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, entry]) => entry);
  const path = baselinePath(project);
  try {
    writeFileSync(path, `${JSON.stringify({ version: VERSION, errors }, null, 2)}\n`);
  } catch (error) {
    throw new UsageError(`cannot write ${shownPath(path)}: ${causeOf(error)}`);
  }
  return errors;
}

/** Takes out the known errors, and adds a warning for each entry of a checked file that no longer applies in full. */
export function applyBaseline(
  entries: readonly BaselineEntry[],
  diagnostics: readonly Diagnostic[],
  wasChecked: (path: string) => boolean,
): Diagnostic[] {
  const unused = new Map(entries.map((entry) => [keyOf(entry), entry.count]));
  const fresh = diagnostics.filter((diagnostic) => {
    const key = keyOf(entryOf(diagnostic));
    const allowed = diagnostic.severity === "error" ? (unused.get(key) ?? 0) : 0;
    if (allowed > 0) unused.set(key, allowed - 1);
    return allowed === 0;
  });
  const stale = entries
    .filter((entry) => unused.get(keyOf(entry)) && wasChecked(entry.path))
    .map(({ path, code, message }) =>
      aboutFile(path, {
        code: "stale-baseline",
        severity: "warning",
        message: `The baseline allows an error that is gone: ${message} (${code})`,
        help: "Run with --write-baseline, so that it cannot come back unnoticed.",
      }),
    );
  return [...fresh, ...stale];
}

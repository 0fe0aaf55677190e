import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, UsageError, unlessRefused } from "@lpcc/driver-contract";
import { isJsonObject, JsonFile, kindOf, type Project, shownPath } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { isFaultCode } from "@lpcc/syntax/codes";
import { aboutFile } from "./diagnostics.ts";

const BASELINE_FILE = "lpcc-baseline.json";
const VERSION = 2;
const VERSION_WITHOUT_WARNINGS = 1;

/** Known findings. They have no lines, so editing elsewhere in a file leaves them known. */
export interface BaselineEntry {
  readonly path: string;
  readonly code: string;
  readonly message: string;
  readonly count: number;
}

export interface Baseline {
  readonly errors: readonly BaselineEntry[];
  /** Absent where the warnings were not recorded, so that none of them can be told to be new. */
  readonly warnings?: readonly BaselineEntry[];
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

export function readBaseline(project: Project): Baseline {
  const path = baselinePath(project);
  if (project.options.baseline === undefined && !kindOf(path)) return { errors: [] };
  const file = new JsonFile(path);
  const entriesAt = (key: keyof Baseline): BaselineEntry[] => {
    const entries = file.content[key];
    if (Array.isArray(entries) && entries.every(isEntry)) return entries;
    throw file.errorAtKey(key, `"${key}" must be a list of entries with a path, a code, a message and a count`);
  };
  const { version } = file.content;
  if (version === VERSION) return { errors: entriesAt("errors"), warnings: entriesAt("warnings") };
  if (version === VERSION_WITHOUT_WARNINGS) return { errors: entriesAt("errors") };
  throw file.errorAtKey("version", `expected a baseline with "version": ${VERSION_WITHOUT_WARNINGS} or ${VERSION}`);
}

function isEntry(value: unknown): value is BaselineEntry {
  return (
    isJsonObject(value) &&
    [value.path, value.code, value.message].every((field) => typeof field === "string") &&
    Number.isInteger(value.count)
  );
}

/** The present entries for one warning. A baseline that cannot be read has none, so that it can be written anew. */
export function entriesOf(project: Project, code: string): BaselineEntry[] {
  return unlessRefused(() => readBaseline(project))?.warnings?.filter((entry) => entry.code === code) ?? [];
}

/** `carried` are warnings of the old baseline that were not looked for this time. */
export function writeBaseline(
  project: Project,
  diagnostics: readonly Diagnostic[],
  carried: readonly BaselineEntry[],
): Baseline {
  const entriesWith = (wanted: Diagnostic["severity"]): BaselineEntry[] => {
    const entries = new Map(wanted === "warning" ? carried.map((entry) => [keyOf(entry), entry]) : []);
    for (const entry of diagnostics.filter(({ severity }) => severity === wanted).map(entryOf)) {
      entries.set(keyOf(entry), { ...entry, count: (entries.get(keyOf(entry))?.count ?? 0) + 1 });
    }
    return [...entries].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, entry]) => entry);
  };
  const baseline = { errors: entriesWith("error"), warnings: entriesWith("warning") };
  const path = baselinePath(project);
  try {
    writeFileSync(path, `${JSON.stringify({ version: VERSION, ...baseline }, null, 2)}\n`);
  } catch (error) {
    throw new UsageError(`cannot write ${shownPath(path)}: ${causeOf(error)}`);
  }
  return baseline;
}

export interface Comparison {
  /** What the baseline does not hold. A fault that it would have held is an error. */
  readonly fresh: readonly Diagnostic[];
  readonly known: readonly Diagnostic[];
  /** The errors and faults that it holds more of than were found. */
  readonly gone: readonly BaselineEntry[];
}

export function compareWithBaseline({ errors, warnings }: Baseline, diagnostics: readonly Diagnostic[]): Comparison {
  const countsOf = (entries: readonly BaselineEntry[] = []): Map<string, number> =>
    new Map(entries.map((entry) => [keyOf(entry), entry.count]));
  const unused = { error: countsOf(errors), warning: countsOf(warnings) };
  const fresh: Diagnostic[] = [];
  const known: Diagnostic[] = [];
  for (const diagnostic of diagnostics) {
    const key = keyOf(entryOf(diagnostic));
    const allowed = unused[diagnostic.severity].get(key) ?? 0;
    if (allowed > 0) {
      unused[diagnostic.severity].set(key, allowed - 1);
      known.push(diagnostic);
    } else {
      fresh.push(warnings && isFaultCode(diagnostic.code) ? { ...diagnostic, severity: "error" } : diagnostic);
    }
  }
  const gone = [
    ...errors.filter((entry) => unused.error.get(keyOf(entry))),
    ...(warnings ?? []).filter((entry) => isFaultCode(entry.code) && unused.warning.get(keyOf(entry))),
  ];
  return { fresh, known, gone };
}

export function staleWarning({ path, code, message }: BaselineEntry): Diagnostic {
  return aboutFile(path, {
    code: "stale-baseline",
    severity: "warning",
    message: `The baseline allows ${isFaultCode(code) ? "a fault" : "an error"} that is gone: ${message} (${code})`,
    help: "Run with --write-baseline, so that it cannot come back unnoticed.",
  });
}

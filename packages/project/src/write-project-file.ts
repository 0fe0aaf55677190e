import { renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { causeOf, type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import { kindOf, readSettingsText, realPath, shownPath } from "./host-files.ts";
import { type JsonChange, withChanges } from "./json-file.ts";
import { readProjectFile } from "./lpcc-json.ts";

const PLAIN_KEYS = ["dialect", "driver", "master", "compat", "legacy", "encoding", "hostname", "preload"] as const;
const PATH_KEYS = ["config", "args", "localOptions"] as const;
const TABLE_KEYS = ["defines", "options"] as const;

/** Adds to `lpcc.json` those of the options that decide how LPC compiles. False if there are none. */
export function writeProjectFile(path: string, options: ProjectOptions): boolean {
  const exists = kindOf(path) !== undefined;
  const changes = changesFor(options, exists ? readProjectFile(path) : {}, dirname(path));
  if (changes.length === 0) return false;
  const text = withChanges(exists ? readSettingsText(path) : "{}\n", changes);
  const file = realPath(path);
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flag: "wx", flush: true, mode: exists ? statSync(file).mode : undefined });
    renameSync(draft, file);
  } catch (error) {
    throw new UsageError(`cannot write ${shownPath(path)}: ${causeOf(error)}`);
  }
  return true;
}

function changesFor(options: ProjectOptions, stored: ProjectOptions, folder: string): JsonChange[] {
  const fromFolder = (path?: string) => path && relative(folder, resolve(path)).replaceAll(sep, "/");
  const include = options.include?.length ? [...new Set([...options.include, ...(stored.include ?? [])])] : undefined;
  const changes: JsonChange[] = [
    ...PLAIN_KEYS.map((key): JsonChange => [[key], options[key]]),
    ...PATH_KEYS.map((key): JsonChange => [[key], fromFolder(options[key])]),
    ...TABLE_KEYS.flatMap((key) =>
      Object.entries(options[key] ?? {}).map(([name, value]): JsonChange => [[key, name], value === "" ? true : value]),
    ),
    [["include"], include],
  ];
  return changes.filter(([, value]) => value !== undefined);
}

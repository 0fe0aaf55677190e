import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { DialectName } from "@lpcc/dialects";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import { STARTER_FILES } from "@lpcc/stdlib";
import { kindOf, shownPath } from "../host-files.ts";
import { PROJECT_FILE } from "../lpcc-json.ts";
import { EXTENSION_ID, LAUNCH_JSON } from "../vscode/index.ts";

export const STARTER_PORT = 4000;
const MOST_LISTED = 5;

export interface Started {
  readonly written: readonly string[];
  /** Editor and git settings that were there already, and were left alone. */
  readonly kept: readonly string[];
}

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

const CONVENIENCES: Readonly<Record<string, string>> = {
  ".vscode/launch.json": json(LAUNCH_JSON),
  ".vscode/extensions.json": json({ recommendations: [EXTENSION_ID] }),
  ".gitignore": "/coverage/\n/data/\n/log/\n*.debug.log\n",
};

/** Writes a working mudlib. If any file of it is in the way, nothing at all is written. */
export function startMudlib(folder: string, dialect: DialectName): Started {
  const mudlib = { ...STARTER_FILES, [PROJECT_FILE]: json({ dialect, port: STARTER_PORT }) };
  const obstacles = new Set(Object.keys(mudlib).flatMap((path) => obstacleTo(join(folder, path)) ?? []));
  if (obstacles.size > 0) {
    const listed = [...obstacles].slice(0, MOST_LISTED).map((path) => shownPath(path));
    const more = obstacles.size > MOST_LISTED ? [`and ${obstacles.size - MOST_LISTED} more`] : [];
    throw new UsageError(`nothing was written, since these are in the way:\n  ${[...listed, ...more].join("\n  ")}`);
  }
  const kept = Object.keys(CONVENIENCES).filter((path) => obstacleTo(join(folder, path)) !== undefined);
  const files = Object.entries({ ...mudlib, ...CONVENIENCES }).filter(([path]) => !kept.includes(path));
  for (const [path, text] of files) writeNew(join(folder, path), text);
  return { written: files.map(([path]) => path), kept };
}

/** The file itself if it exists, or a file that stands where one of its folders must be. */
function obstacleTo(file: string): string | undefined {
  for (let parent = dirname(file); parent !== dirname(parent); parent = dirname(parent)) {
    if (kindOf(parent) === "file") return parent;
  }
  try {
    lstatSync(file);
    return file;
  } catch {
    return undefined;
  }
}

function writeNew(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    throw new UsageError(`cannot write ${shownPath(file)}: ${causeOf(error)}`);
  }
}

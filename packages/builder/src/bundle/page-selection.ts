// Anyone can read a web page, so it leaves out more than another bundle does.

import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { isSourceText } from "@lpcc/dialects/basics";
import { isSaveFile } from "@lpcc/launcher/bundled";
import type { Project } from "@lpcc/project";
import { holdsPassword } from "./passwords.ts";

export type PageOmission = "password" | "a player's save" | "log" | "archive" | "database";
export type PageRule = (path: string, content: Buffer) => PageOmission | undefined;

/** All in a folder of logs, and files such as `debug.log`, `debug.log.1` and `LOG`. A file `log` may be a help page. */
const LOG = /(?:^|\/)(?:[Ll]ogs?|LOGS?)\/|\.log(?![a-z])[^/]*$|(?:^|[/_.])LOG$/;
/** How gzip, compress, zip, bzip2, xz, zstd, 7z and rar start, in hexadecimal. */
const COMPRESSED = /^(?:1f8b|1f9d|504b0304|425a683|fd377a585a|28b52ffd|377abcaf|52617221)/;

export function pageRule({ root }: Project, paths: readonly string[], published: ReadonlySet<string>): PageRule {
  const players = new Set(paths.filter((path) => isAccount(root, path)).map((path) => stem(posix.basename(path))));
  // A folder at the top, such as `save`, is the game's own, even if a player has taken that name.
  const isPlayers = (path: string): boolean =>
    path.split("/").some((name, depth) => depth > 0 && players.has(stem(name)));
  return (path, stored) => {
    if (published.has(path) || isSourceText(path)) return undefined;
    if (LOG.test(path)) return "log";
    const content = expanded(stored);
    if (isDatabase(path, content)) return "database";
    if (isArchive(content)) return "archive";
    if (holdsPassword(path, content)) return "password";
    return isSaveFile(path, content) && isPlayers(path) ? "a player's save" : undefined;
  };
}

/** A save with a password. Many mudlibs keep a player's character and mail in other saves of the same name. */
function isAccount(root: string, path: string): boolean {
  try {
    return isSaveFile(path) && holdsPassword(path, expanded(readFileSync(join(root, path))));
  } catch {
    // If the file is to go in, the packing reports that it cannot be read.
    return false;
  }
}

function stem(name: string): string {
  return name.replace(/\..*/, "").toLowerCase();
}

/** FluffOS can compress its saves. */
function expanded(content: Buffer): Buffer {
  try {
    return content[0] === 0x1f ? gunzipSync(content, { finishFlush: constants.Z_SYNC_FLUSH }) : content;
  } catch {
    return content;
  }
}

/** A SQLite database, or one of its logs. A browser could not open it anyway. */
function isDatabase(path: string, content: Buffer): boolean {
  return content.toString("latin1", 0, 16) === "SQLite format 3\0" || /\.\w+-(?:wal|shm|journal)$/.test(path);
}

/** It may be a backup of the players, and we do not look inside. */
function isArchive(content: Buffer): boolean {
  return COMPRESSED.test(content.toString("hex", 0, 5)) || content.toString("latin1", 257, 262) === "ustar";
}

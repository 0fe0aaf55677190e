// The file that a player downloads. Every later release must read version 1.
import { browserLoading, latin1 } from "@lpcc/browser-host";
import { normalizePath } from "@lpcc/host";
import type { OverlayEntry } from "@lpcc/memory-host";
import { fromBase64 } from "@lpcc/world/packed";
import type { GameIdentity, GameMark } from "./game-identity.ts";
import type { Changes } from "./kept-files.ts";

const FORMAT = "lpcc saves";
const VERSION = 1;

interface Row {
  readonly path: string;
  readonly kind: OverlayEntry["kind"];
  readonly modified?: number;
  /** In base64. */
  readonly data?: string;
}

interface SavesFile extends GameMark {
  readonly format: string;
  readonly version: number;
  readonly files: readonly Row[];
  /** Of `files`, as JSON. */
  readonly digest: string;
}

export function savesText(changes: Changes, { name, landmarks }: GameMark): string {
  const files = [...changes].map(
    ([path, entry]): Row => ({
      path,
      ...entry,
      data: entry.kind === "file" ? btoa(latin1.decode(entry.data)) : undefined,
    }),
  );
  const file: SavesFile = { format: FORMAT, version: VERSION, name, landmarks, files, digest: digestOf(files) };
  return JSON.stringify(file, undefined, 1);
}

/** Throws an error whose message says what is wrong with the file. */
export function readSaves(text: string, game: GameIdentity): Changes {
  const { format, version, name, landmarks, files, digest } = parse(text);
  if (format !== FORMAT) throw new Error("it is not a whole file of saves");
  if (version !== VERSION) throw new Error("it needs a newer page of this game");
  if (!Array.isArray(landmarks) || !Array.isArray(files) || digest !== digestOf(files))
    throw new Error("it is damaged");
  if (!game.recognises({ name, landmarks })) throw new Error("it holds the saves of another game");
  return new Map(files.map((row) => [row.path, entryOf(row)]));
}

function parse(text: string): Partial<SavesFile> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function entryOf({ path, kind, modified, data }: Row): OverlayEntry {
  if (typeof path === "string" && path !== "" && normalizePath(path) === path) {
    if (kind === "removed") return { kind };
    if (typeof modified === "number" && kind === "directory") return { kind, modified };
    if (typeof modified === "number" && kind === "file" && typeof data === "string") {
      return { kind, modified, data: fromBase64(data) };
    }
  }
  throw new Error(`its entry for ${path} is damaged`);
}

function digestOf(files: readonly Row[]): string {
  return browserLoading.digest(JSON.stringify(files));
}

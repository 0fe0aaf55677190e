import fs from "node:fs";
import { join, relative, sep } from "node:path";
import { removeTemporary, renameWithRetries, TEMPORARY_SUFFIX, temporaryFor, writeAll } from "./durable-steps.ts";
import { native } from "./names.ts";
import { entryAt, orUndefined } from "./system-files.ts";

/** A save that has been written to a temporary file, and has yet to replace its target. */
export interface WaitingSave {
  readonly target: string;
  readonly temporary: string;
  readonly checksum: number;
}

export function checksumOf(data: Uint8Array): number {
  return process.getBuiltinModule("node:zlib").crc32(data);
}

/**
 * Lists the saves that are waiting, so that the next start can finish them after a kill. Each line is
 * `[target, temporary, checksum]` in JSON, with paths from the root. It is never synced: after a power failure
 * a missing line only means that the old save stays.
 */
export class SaveJournal {
  private readonly path: string;
  private descriptor: number | undefined;

  constructor(private readonly root: string) {
    this.path = join(root, `.waiting-saves${TEMPORARY_SUFFIX}`);
  }

  add(save: WaitingSave): void {
    this.descriptor ??= fs.openSync(this.path, "a");
    writeAll(this.descriptor, Buffer.from(this.lineOf(save)));
  }

  /** Forgets all other saves. */
  keepOnly(saves: readonly WaitingSave[]): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
    if (saves.length === 0) {
      removeTemporary(this.path);
      return;
    }
    const temporary = temporaryFor(this.path);
    fs.writeFileSync(temporary, saves.map((save) => this.lineOf(save)).join(""));
    renameWithRetries(temporary, this.path);
  }

  /** What an earlier process left, oldest first. A line that was cut short is skipped. */
  read(): WaitingSave[] {
    const lines = orUndefined(() => fs.readFileSync(this.path, "utf8"))?.split("\n") ?? [];
    const saves = lines.flatMap((line) => orUndefined(() => this.saveOf(line)) ?? []);
    // A temporary file may have been used several times.
    const lastUses = new Map(saves.map((save) => [save.temporary, save]));
    return saves.filter((save) => lastUses.get(save.temporary) === save);
  }

  /** The line end comes first, so that a line that a full disk cut short does not spoil the next. */
  private lineOf({ target, temporary, checksum }: WaitingSave): string {
    return `\n${JSON.stringify([this.fromRoot(target), this.fromRoot(temporary), checksum])}`;
  }

  private fromRoot(path: string): string {
    return path.startsWith(this.root + sep) ? path.slice(this.root.length + 1) : relative(this.root, path);
  }

  private saveOf(line: string): WaitingSave | undefined {
    const [target, temporary, checksum]: [string, string, number] = JSON.parse(line);
    if (!temporary.endsWith(TEMPORARY_SUFFIX)) return undefined;
    return { target: join(this.root, target), temporary: join(this.root, temporary), checksum };
  }
}

/** Whether a save that an earlier process left is whole, and nothing has written its target since. */
export function isWorthFinishing({ target, temporary, checksum }: WaitingSave): boolean {
  const written = entryAt(temporary);
  if (!written || written.mtimeMs < (entryAt(target)?.mtimeMs ?? 0)) return false;
  return checksumOf(fs.readFileSync(native(temporary))) === checksum;
}

/** The saves in a folder that have yet to replace their targets, oldest first. It changes nothing, so a game may be running. */
export function readWaitingSaves(root: string): { path: string; content: Buffer; modified: number }[] {
  const read = (save: WaitingSave) => ({
    path: relative(root, save.target),
    content: fs.readFileSync(native(save.temporary)),
    modified: fs.statSync(native(save.temporary)).mtimeMs,
  });
  return new SaveJournal(root)
    .read()
    .flatMap((save) => orUndefined(() => (isWorthFinishing(save) ? read(save) : [])) ?? []);
}

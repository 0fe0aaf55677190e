// The steps that replace a file safely: write a temporary file, sync it, and only then rename it.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { native } from "./names.ts";

export const TEMPORARY_SUFFIX = ".lpcc-tmp";

const PERMISSION_BITS = 0o777;
/** How long to wait before each further try, in milliseconds. */
const RENAME_DELAYS = [1, 5, 20, 50, 100, 300];
const IN_USE = ["EPERM", "EACCES", "EBUSY"];

const isWindows = (): boolean => process.platform === "win32";

/** It lies beside its target, since a rename cannot cross file systems. */
export function temporaryFor(target: string, tag = ""): string {
  const shortName = [...basename(target)].slice(-50).join("");
  return join(dirname(target), `.${shortName}${tag}${TEMPORARY_SUFFIX}`);
}

export interface Replacement {
  readonly target: string;
  readonly data: Uint8Array;
  /** The permissions, before the umask, if there is no target yet. */
  readonly mode?: number;
}

/** The file gets the permissions and the owner of the target, before it holds anything. A failure leaves no file. */
export function writeTemporary(temporary: string, { target, data, mode }: Replacement): void {
  const old = fs.statSync(native(target), { throwIfNoEntry: false });
  try {
    withOpenFile(
      temporary,
      "w",
      (descriptor) => {
        if (old) takeAfter(old, descriptor);
        writeAll(descriptor, data);
      },
      old ? old.mode & PERMISSION_BITS : mode,
    );
  } catch (error) {
    removeTemporary(temporary);
    throw error;
  }
}

/** Writes over a file that `writeTemporary` made for the same target. A failure leaves no file, and gives false. */
export function overwriteTemporary(temporary: string, data: Uint8Array): boolean {
  try {
    // Emptying the file first would make some file systems write it out when it is closed.
    withOpenFile(temporary, "r+", (descriptor) => {
      writeAll(descriptor, data);
      if (fs.fstatSync(descriptor).size > data.length) fs.ftruncateSync(descriptor, data.length);
    });
    return true;
  } catch {
    removeTemporary(temporary);
    return false;
  }
}

function takeAfter(old: fs.Stats, descriptor: number): void {
  try {
    fs.fchmodSync(descriptor, old.mode & PERMISSION_BITS);
    if (old.uid !== process.geteuid?.() || old.gid !== process.getegid?.()) fs.fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Only root may give a file away, and some file systems have no permissions. The save matters more.
  }
}

export function removeTemporary(temporary: string): void {
  try {
    fs.unlinkSync(native(temporary));
  } catch {
    // It was never made, or stays as litter that LPC cannot see.
  }
}

/** Windows syncs only through a handle that can write. Elsewhere that would fail on a read-only file. */
const syncFlags = (): string => (isWindows() ? "r+" : "r");

export function syncNow(path: string): void {
  withOpenFile(path, syncFlags(), fs.fsyncSync);
}

export async function syncInBackground(path: string): Promise<void> {
  const handle = await fs.promises.open(native(path), syncFlags());
  await handle.sync().finally(() => handle.close());
}

/** Windows refuses a rename while a virus scanner or a backup has either file open, which is mostly for a moment. */
export function renameWithRetries(from: string, to: string): void {
  for (let tries = 0; ; tries++) {
    try {
      fs.renameSync(native(from), native(to));
      return;
    } catch (error) {
      const mayPass = isWindows() && IN_USE.includes((error as NodeJS.ErrnoException).code ?? "");
      if (!mayPass || tries === RENAME_DELAYS.length) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME_DELAYS[tries]);
    }
  }
}

function withOpenFile<T>(path: string, flags: string, use: (descriptor: number) => T, mode?: number): T {
  return withDescriptor(fs.openSync(native(path), flags, mode), use);
}

/** Closes it afterwards. */
export function withDescriptor<T>(descriptor: number, use: (descriptor: number) => T): T {
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** `fs.writeFileSync` does the same, but takes longer over its options than the system takes to write a line. */
export function writeAll(descriptor: number, data: Uint8Array): void {
  for (let done = 0; done < data.length; ) done += fs.writeSync(descriptor, data, done, data.length - done);
}

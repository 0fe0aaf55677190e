import { readdirSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/** Holds the output of each mudlib that has no other folder for it, and the caches that fit only this machine. */
export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual), "lpcc");
}

/** Where to keep a cache that fits only this machine. Asking for a new one clears away those that are a month old. */
export function machineCacheFile(name: string): string {
  const folder = join(userCacheFolder(), ".machine");
  try {
    const names = readdirSync(folder);
    for (const other of names.includes(name) ? [] : names) {
      if (statSync(join(folder, other)).mtimeMs < Date.now() - KEPT_MS) rmSync(join(folder, other));
    }
  } catch {
    // The folder does not exist yet, or another lpcc is clearing it too.
  }
  return join(folder, name);
}

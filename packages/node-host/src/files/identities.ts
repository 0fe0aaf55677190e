import fs from "node:fs";
import { basename, dirname, sep } from "node:path";
import { native, realPathOf } from "./names.ts";
import { entryAt } from "./system-files.ts";

const MOST_PATHS = 4096;
const LONGEST_PATH = 256;
/** Elsewhere a file has further names that only the system knows, such as the short ones of Windows. */
export const NAMES_ARE_PLAIN = process.platform === "linux";

/** One spelling for all the paths that reach a file, through links or on a disk that ignores letter case. */
export class Identities {
  private readonly folders = new Map<string, string>();
  private readonly files = new Map<string, string>();

  of(path: string, isLink = entryAt(path)?.isSymbolicLink() === true): string {
    if ((!NAMES_ARE_PLAIN || isLink) && fs.existsSync(native(path))) return realPathOf(path).toLowerCase();
    return this.files.get(path) ?? remember(this.files, path, this.inFolder(path));
  }

  /** Call this when a link may have moved or gone. */
  forgetFolders(): void {
    this.folders.clear();
    this.files.clear();
  }

  private inFolder(path: string): string {
    const parent = dirname(path);
    if (parent === path) return path.toLowerCase();
    const folder = this.folders.get(parent) ?? remember(this.folders, parent, this.of(parent));
    return (folder.endsWith(sep) ? folder : folder + sep) + basename(path).toLowerCase();
  }
}

/** A table that is full starts afresh. */
function remember(known: Map<string, string>, path: string, answer: string): string {
  if (known.size >= MOST_PATHS) known.clear();
  if (path.length <= LONGEST_PATH) known.set(path, answer);
  return answer;
}

import fs from "node:fs";
import { basename, dirname, sep } from "node:path";
import { native, realPathOf } from "./names.ts";
import { entryAt } from "./system-files.ts";

const MOST_FOLDERS = 10_000;
/** Elsewhere a file has further names that only the system knows, such as the short ones of Windows. */
export const NAMES_ARE_PLAIN = process.platform === "linux";

/** One spelling for all the paths that reach a file, through links or on a disk that ignores letter case. */
export class Identities {
  private readonly folders = new Map<string, string>();

  of(path: string, isLink = entryAt(path)?.isSymbolicLink() === true): string {
    if ((!NAMES_ARE_PLAIN || isLink) && fs.existsSync(native(path))) return realPathOf(path).toLowerCase();
    const parent = dirname(path);
    if (parent === path) return path.toLowerCase();
    const folder = this.ofFolder(parent);
    return (folder.endsWith(sep) ? folder : folder + sep) + basename(path).toLowerCase();
  }

  /** Call this when a link may have moved or gone. */
  forgetFolders(): void {
    this.folders.clear();
  }

  private ofFolder(path: string): string {
    const known = this.folders.get(path);
    if (known !== undefined) return known;
    if (this.folders.size >= MOST_FOLDERS) this.folders.clear();
    const identity = this.of(path);
    this.folders.set(path, identity);
    return identity;
  }
}

import fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { withHostErrors } from "../system-errors.ts";
import { TEMPORARY_SUFFIX } from "./atomic-writer.ts";
import { fileError, normalizePath } from "./paths.ts";
import { SystemFiles } from "./system-files.ts";

/**
 * A mudlib on disk. Symbolic links in it are followed, wherever they lead: LPC can neither make one nor move one,
 * so each is as the admin made it.
 */
export class DiskFiles extends SystemFiles {
  private readonly hidden: readonly string[];

  /** `hidden` names files and folders of the machine, which need not exist yet. `lpcc.json` is always hidden. */
  constructor(root: string, hidden: readonly string[] = []) {
    super(root);
    this.hidden = [join(this.root, "lpcc.json"), ...hidden].map((path) => identify(resolve(path)));
  }

  override locate(path: string): string {
    const plain = normalizePath(path);
    if (plain === undefined || (sep === "\\" && /[\\:]/.test(plain))) throw fileError("EACCES");
    const located = join(this.root, plain);
    if (this.isHidden(identify(located))) throw fileError("EACCES");
    return located;
  }

  override list(path: string): string[] | undefined {
    const names = super.list(path);
    if (!names) return undefined;
    const folder = identify(this.locate(path));
    return names.filter((name) => !this.isHidden(join(folder, name.toLowerCase())));
  }

  override rename(from: string, to: string): void {
    const [source, target] = [this.locate(from), this.locate(to)];
    // Moving a folder would carry a hidden one out of hiding, or put LPC's files in its place.
    const coversHidden = [source, target].map(identify).some((end) => this.hidden.some((path) => isWithin(path, end)));
    const redirectsLink = dirname(source) !== dirname(target) && withHostErrors(() => holdsLink(source));
    if (coversHidden || redirectsLink) throw fileError("EACCES");
    super.rename(from, to);
  }

  private isHidden(identity: string): boolean {
    return identity.endsWith(TEMPORARY_SUFFIX) || this.hidden.some((path) => isWithin(identity, path));
  }
}

/** One spelling for all the paths that reach a file, through links or on a disk that ignores letter case. */
function identify(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync.native(path).toLowerCase();
  const parent = dirname(path);
  return parent === path ? path : join(identify(parent), basename(path).toLowerCase());
}

function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep);
}

function holdsLink(path: string): boolean {
  const status = fs.lstatSync(path);
  return (
    status.isSymbolicLink() ||
    (status.isDirectory() && fs.readdirSync(path).some((name) => holdsLink(join(path, name))))
  );
}

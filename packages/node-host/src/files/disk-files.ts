import fs from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { FileStatus } from "@lpcc/host";
import { fileError, normalizePath } from "@lpcc/host";
import { withHostErrors } from "../system-errors.ts";
import { TEMPORARY_SUFFIX } from "./atomic-writer.ts";
import { Identities } from "./identities.ts";
import { entryAt, SystemFiles, statusOf, toFileStatus } from "./system-files.ts";

/** lpcc itself may be installed in one, in a mudlib that is an npm project. */
const PACKAGE_FOLDER = /(^|\/)node_modules(\/|$)/i;

/**
 * A mudlib on disk. Symbolic links in it are followed, wherever they lead: LPC can neither make one nor move one,
 * so each is as the admin made it.
 */
export class DiskFiles extends SystemFiles {
  private readonly identities = new Identities();
  private readonly hidden: readonly string[];

  /** `hidden` names files and folders of the machine, which need not exist yet. `lpcc.json` is always hidden. */
  constructor(root: string, hidden: readonly string[] = []) {
    super(root);
    this.hidden = [join(this.root, "lpcc.json"), ...hidden].map((path) => this.identities.of(resolve(path)));
  }

  override locate(path: string): string {
    const located = this.resolveInside(path);
    if (located === undefined || this.isHidden(this.identities.of(located))) throw fileError("EACCES");
    return located;
  }

  /** Mudlibs mostly ask after files that are not there, which need no check. */
  override stat(path: string): FileStatus | undefined {
    const located = this.resolveInside(path);
    if (located === undefined) return undefined;
    const entry = entryAt(located);
    if (!entry) return undefined;
    const isLink = entry.isSymbolicLink();
    const status = isLink ? statusOf(() => located) : toFileStatus(entry);
    return status && !this.isHidden(this.identities.of(located, isLink)) ? status : undefined;
  }

  override list(path: string): string[] | undefined {
    const names = super.list(path);
    if (!names) return undefined;
    const folder = this.identities.of(this.locate(path));
    return names.filter((name) => !PACKAGE_FOLDER.test(name) && !this.isHidden(join(folder, name.toLowerCase())));
  }

  override rename(from: string, to: string): void {
    const [source, target] = [this.locate(from), this.locate(to)];
    // Moving a folder would carry a hidden one out of hiding, or put LPC's files in its place.
    const coversHidden = [source, target]
      .map((end) => this.identities.of(end))
      .some((end) => this.hidden.some((path) => isWithin(path, end)));
    const redirectsLink = dirname(source) !== dirname(target) && withHostErrors(() => holdsLink(source));
    if (coversHidden || redirectsLink) throw fileError("EACCES");
    super.rename(from, to);
    this.identities.forgetFolders();
  }

  override remove(path: string): void {
    super.remove(path);
    this.identities.forgetFolders();
  }

  private resolveInside(path: string): string | undefined {
    const plain = normalizePath(path);
    if (plain === undefined || PACKAGE_FOLDER.test(plain) || (sep === "\\" && /[\\:]/.test(plain))) return undefined;
    return plain === "" ? this.root : this.root + sep + plain;
  }

  private isHidden(identity: string): boolean {
    return identity.endsWith(TEMPORARY_SUFFIX) || this.hidden.some((path) => isWithin(identity, path));
  }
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

import fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { FileStatus } from "@lpcc/host";
import { fileError, normalizePath } from "@lpcc/host";
import { withHostErrors } from "../system-errors.ts";
import { ADMIN_ONLY, PACKAGE_FOLDER } from "./code-paths.ts";
import { TEMPORARY_SUFFIX } from "./durable-steps.ts";
import { Identities, NAMES_ARE_PLAIN } from "./identities.ts";
import { isDisguised, namesIn, native } from "./names.ts";
import { SaveQueue } from "./save-queue.ts";
import { entryAt, orUndefined, SystemFiles, statusOf, toFileStatus } from "./system-files.ts";

/** Nearly every path is like this, which is normal already and means the same on every system. */
const ORDINARY_PATH = /^\w[\w.-]*(?:\/\w[\w.-]*)*$/;

/**
 * A mudlib on disk. Symbolic links in it are followed, wherever they lead: LPC can neither make one nor move one,
 * so each is as the admin made it.
 */
export class DiskFiles extends SystemFiles {
  private readonly identities = new Identities();
  private readonly hidden: readonly string[];
  private queue: SaveQueue | undefined;

  /** `hidden` names files and folders of the machine, which need not exist yet. `lpcc.json` is always hidden. */
  constructor(root: string, hidden: readonly string[] = []) {
    super(root);
    this.hidden = [join(this.root, "lpcc.json"), ...hidden].map((path) => this.identities.of(resolve(path)));
  }

  /** For the one process that runs the game: from now on saves do not hold it up. See `SaveQueue`. */
  startSaveQueue(log: (message: string) => void): this {
    this.queue = new SaveQueue(this.root, this.writer, log);
    return this;
  }

  override get pendingSaves(): number {
    return this.queue?.size ?? 0;
  }

  override locate(path: string): string {
    const { located, identity } = this.identifyForChange(path);
    this.queue?.finish(identity);
    return located;
  }

  /** Writes a file of the admin's own, which may have a name that LPC cannot write. Gives where it lies. */
  install(path: string, data: Uint8Array, mode?: number): string {
    const { located, identity } = this.identify(path);
    this.queue?.finish(identity);
    withHostErrors(() => this.writer.replace(located, data, mode));
    return located;
  }

  protected override locateContents(path: string): string {
    const { located, identity } = this.identify(path);
    return this.queue?.newestOf(identity, located) ?? located;
  }

  /** Mudlibs mostly ask after files that are not there, which need no check. */
  override stat(path: string): FileStatus | undefined {
    const located = this.resolveInside(path);
    if (located === undefined) return undefined;
    const entry = entryAt(located);
    if (!entry && this.queue?.isEmpty !== false) return undefined;
    const isLink = entry?.isSymbolicLink() === true;
    const identity = this.identities.of(located, isLink);
    if (this.isHidden(identity)) return undefined;
    if (isLink || this.queue?.holds(identity)) return statusOf(() => this.locateContents(path));
    return entry && toFileStatus(entry);
  }

  /** Only a link needs a look at the disk to be identified, and opening a file can refuse one. */
  protected override open(path: string, flags: number): number {
    const located = NAMES_ARE_PLAIN ? this.resolveInside(path) : undefined;
    if (located === undefined) return super.open(path, flags);
    const identity = this.identities.of(located, false);
    const isBarred = this.isHidden(identity) || (flags !== fs.constants.O_RDONLY && ADMIN_ONLY.test(identity));
    if (isBarred || this.queue?.holds(identity)) return super.open(path, flags);
    try {
      return fs.openSync(native(located), flags | fs.constants.O_NOFOLLOW);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOOP") throw error;
      return super.open(path, flags);
    }
  }

  override list(path: string): string[] | undefined {
    return orUndefined(() => {
      const { located, identity } = this.identify(path);
      const onDisk = namesIn(located);
      const hiddenHere = this.hidden.filter((hidden) => dirname(hidden) === identity).map((hidden) => basename(hidden));
      return (this.queue?.listed(onDisk) ?? onDisk).filter((name) => {
        const lowerCase = name.toLowerCase();
        return !PACKAGE_FOLDER.test(name) && !lowerCase.endsWith(TEMPORARY_SUFFIX) && !hiddenHere.includes(lowerCase);
      });
    });
  }

  override replace(path: string, data: Uint8Array, mode?: number): void {
    const { queue } = this;
    const { located: target, identity, entry } = this.identifyForChange(path);
    withHostErrors(() => {
      // A folder must be refused at once, and replacing a link changes which file the path leads to.
      if (queue && entry?.isFile() !== false) queue.replace(identity, { target, data, mode });
      else super.replace(path, data, mode);
    });
  }

  override rename(from: string, to: string): void {
    const [source, target] = withHostErrors(() => [this.locate(from), this.locate(to)]);
    // Moving a folder would carry a hidden one out of hiding, or put LPC's files in its place.
    const coversHidden = [source, target]
      .map((end) => this.identities.of(end))
      .some((end) => this.hidden.some((path) => isWithin(path, end)));
    const redirectsLink = dirname(source) !== dirname(target) && withHostErrors(() => holdsLink(source));
    if (coversHidden || redirectsLink) throw fileError("EACCES");
    // Saves may be waiting inside a folder.
    if (!entryAt(source)?.isFile()) withHostErrors(() => this.queue?.finishAll());
    super.rename(from, to);
    this.identities.forgetFolders();
  }

  override remove(path: string): void {
    // A file is often removed because the latest save takes its place, and a power failure must not lose both.
    withHostErrors(() => this.queue?.finish());
    super.remove(path);
    this.identities.forgetFolders();
  }

  override async flush(): Promise<void> {
    await this.queue?.flush();
    await super.flush();
  }

  private identify(path: string): { located: string; identity: string; entry: fs.Stats | undefined } {
    const located = this.resolveInside(path);
    if (located === undefined) throw fileError("EACCES");
    const entry = entryAt(located);
    const identity = this.identities.of(located, entry?.isSymbolicLink() === true);
    if (this.isHidden(identity)) throw fileError("EACCES");
    return { located, identity, entry };
  }

  private identifyForChange(path: string): ReturnType<DiskFiles["identify"]> {
    const found = this.identify(path);
    // A link is known by its target, so its own name counts as well.
    if (ADMIN_ONLY.test(found.identity) || ADMIN_ONLY.test(found.located)) throw fileError("EACCES");
    return found;
  }

  private resolveInside(path: string): string | undefined {
    if (ORDINARY_PATH.test(path) && !PACKAGE_FOLDER.test(path)) return this.root + sep + path;
    const plain = normalizePath(path);
    if (plain === undefined || PACKAGE_FOLDER.test(plain) || (sep === "\\" && /[\\:]/.test(plain))) return undefined;
    if (isDisguised(plain)) return undefined;
    return plain === "" ? this.root : this.root + sep + plain;
  }

  private isHidden(identity: string): boolean {
    return identity.endsWith(TEMPORARY_SUFFIX) || this.hidden.some((path) => isWithin(identity, path));
  }
}

function isWithin(path: string, folder: string): boolean {
  return path.length > folder.length
    ? path[folder.length] === sep && path.slice(0, folder.length) === folder
    : path === folder;
}

function holdsLink(path: string): boolean {
  const status = fs.lstatSync(native(path));
  return status.isSymbolicLink() || (status.isDirectory() && namesIn(path).some((name) => holdsLink(join(path, name))));
}

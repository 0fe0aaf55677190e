import { folderOf } from "@lpcc/dialects/basics";
import { type OverlayEntry, OverlayFiles, type ReadableFiles } from "@lpcc/memory-host";

/** All that a game has changed of its page's files, by path. */
export type Changes = ReadonlyMap<string, OverlayEntry>;

/** The page's files with the game's changes on top. The changes may have been made under another version of the page. */
export class KeptFiles extends OverlayFiles {
  private readonly onChange: (path: string) => void;

  constructor(base: ReadableFiles, changes: Changes, onChange: KeptFiles["onChange"]) {
    super(base);
    this.onChange = onChange;
    for (const [path, entry] of changes) this.entries.set(path, entry);
    for (const [path, entry] of changes) if (entry.kind !== "removed") this.keepFolder(folderOf(path), entry.modified);
  }

  get changes(): Changes {
    return this.entries;
  }

  protected override change(path: string, entry: OverlayEntry): void {
    // A temporary file leaves no trace.
    if (entry.kind === "removed" && !this.base?.stat(path)) this.entries.delete(path);
    else super.change(path, entry);
    this.onChange(path);
  }

  /** A saved file's folder may have come with a page that has since dropped it. */
  private keepFolder(path: string, modified: number): void {
    if (path === "" || this.stat(path)?.kind === "directory") return;
    this.entries.set(path, { kind: "directory", modified });
    this.keepFolder(folderOf(path), modified);
  }
}

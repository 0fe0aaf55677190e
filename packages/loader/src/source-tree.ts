import { baseNameOf, once } from "@lpcc/dialects/basics";
import type { FileStatus, FileSystem, Host } from "@lpcc/host";
import type { Digest } from "./platform.ts";

/** More than the compiler takes, so that it can refuse a huge file without the whole of it being read. */
const MOST_BYTES_READ = 40 * 1024 * 1024;

export interface SourceContent {
  /** Of a file that was recognised by its status, it can change at the first `read`. */
  readonly digest: string;
  /** Undefined where only the digest is known, as in a sealed bundle. */
  read(): Uint8Array | string | undefined;
}

/** Remembers the digests of files from one process to the next. */
export interface KnownDigests {
  /** Undefined unless the status proves that the file is as it was. */
  find(path: string, status: FileStatus): string | undefined;
  /** For a file that `find` has just failed to recognise, and that was read after that. */
  note(path: string, status: FileStatus, digest: string): void;
}

export interface SourceTreeOptions {
  /** When the files may change other than through `SourceTree.files`. */
  readonly othersWrite: "never" | "between-executions" | "at-any-time";
  /** Saves reading a file whose digest is known. */
  readonly knownContent?: (path: string) => SourceContent | undefined;
  readonly knownDigests?: KnownDigests;
}

/**
 * The mudlib's sources. A boot checks the same headers for hundreds of programs, so what was seen is remembered
 * until LPC changes it through `files`, or until the running execution ends and an editor may have changed it.
 */
export class SourceTree {
  /** The same files, for the world to use. */
  readonly files: FileSystem;
  readonly digest: Digest;
  readonly findEncoding: Host["encoding"];
  private readonly options: SourceTreeOptions;
  private readonly statuses = new Map<string, FileStatus | undefined>();
  private readonly headers = new Map<string, SourceContent | undefined>();
  /** The base names of the remembered files. Whole paths would miss a write through a link. */
  private readonly namesSeen = new Set<string>();

  constructor(host: Pick<Host, "files" | "encoding">, digest: Digest, options: SourceTreeOptions) {
    this.options = options;
    this.digest = digest;
    this.findEncoding = (name) => host.encoding(name);
    this.files = reportingChanges(host.files, (path) => {
      if (path === undefined || this.namesSeen.has(foldedName(path))) this.forget();
    });
  }

  readonly isFile = (path: string): boolean => this.statusOf(path)?.kind === "file";

  contentOf(data: Uint8Array | string): SourceContent {
    return { digest: this.digest(data), read: () => data };
  }

  program(path: string): SourceContent | undefined {
    return this.contentAt(path, () => this.files.stat(path));
  }

  header(path: string): SourceContent | undefined {
    if (this.options.othersWrite === "at-any-time") return this.program(path);
    return once(this.headers, path, () => {
      this.remember(path);
      return this.contentAt(path, () => this.statusOf(path));
    });
  }

  remembersHeader(path: string): boolean {
    return this.headers.has(path);
  }

  forget(): void {
    this.statuses.clear();
    this.headers.clear();
    this.namesSeen.clear();
  }

  private statusOf(path: string): FileStatus | undefined {
    if (this.options.othersWrite === "at-any-time") return this.files.stat(path);
    return once(this.statuses, path, () => {
      this.remember(path);
      return this.files.stat(path);
    });
  }

  private contentAt(path: string, statusOf: () => FileStatus | undefined): SourceContent | undefined {
    const { knownContent, knownDigests } = this.options;
    const known = knownContent?.(path);
    if (known) return known;
    const status = knownDigests && statusOf();
    const digest = status && knownDigests.find(path, status);
    if (digest !== undefined) return new UnreadContent(digest, () => this.read(path) ?? this.contentOf(""));
    const content = this.read(path);
    if (status && content) knownDigests.note(path, status, content.digest);
    return content;
  }

  private read(path: string): SourceContent | undefined {
    const bytes = this.files.read(path, 0, MOST_BYTES_READ);
    return bytes && this.contentOf(bytes);
  }

  private remember(path: string): void {
    if (this.namesSeen.size === 0 && this.options.othersWrite !== "never") queueMicrotask(() => this.forget());
    this.namesSeen.add(foldedName(path));
  }
}

/** A file that is read only if it has to be compiled. By then it may have changed, and a record must say what was read. */
class UnreadContent implements SourceContent {
  private content: SourceContent | undefined;

  constructor(
    public digest: string,
    private readonly readNow: () => SourceContent,
  ) {}

  read(): Uint8Array | string | undefined {
    this.content ??= this.readNow();
    this.digest = this.content.digest;
    return this.content.read();
  }
}

function foldedName(path: string): string {
  return baseNameOf(path).toLowerCase();
}

/** Calls `changed` before each write. It gets no path when a whole folder may have moved. */
function reportingChanges(files: FileSystem, changed: (path?: string) => void): FileSystem {
  const writing =
    <Rest extends unknown[]>(change: (path: string, ...rest: Rest) => void) =>
    (path: string, ...rest: Rest): void => {
      changed(path);
      change.call(files, path, ...rest);
    };
  const moving =
    (change: (from: string, to: string) => void) =>
    (from: string, to: string): void => {
      changed();
      change.call(files, from, to);
    };
  return {
    stat: files.stat.bind(files),
    list: files.list.bind(files),
    read: files.read.bind(files),
    write: writing(files.write),
    append: writing(files.append),
    writeAt: writing(files.writeAt),
    replace: writing(files.replace),
    remove: writing(files.remove),
    makeDirectory: writing(files.makeDirectory),
    removeDirectory: writing(files.removeDirectory),
    rename: moving(files.rename),
    copy: moving(files.copy),
    link: moving(files.link),
  };
}

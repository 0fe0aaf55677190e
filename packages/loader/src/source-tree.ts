import type { FileSystem, Host } from "@lpcc/host";
import type { Digest } from "./platform.ts";

/** More than the compiler takes, so that it can refuse a huge file without the whole of it being read. */
const MOST_BYTES_READ = 40 * 1024 * 1024;

export interface SourceContent {
  readonly digest: string;
  /** Undefined where only the digest is known, as in a sealed bundle. */
  read(): Uint8Array | string | undefined;
}

export interface SourceTreeOptions {
  /** When the files may change other than through `SourceTree.files`. */
  readonly othersWrite: "never" | "between-executions" | "at-any-time";
  /** Saves reading a file whose digest is known. */
  readonly knownContent?: (path: string) => SourceContent | undefined;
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
  private readonly presence = new Map<string, boolean>();
  private readonly headers = new Map<string, SourceContent | undefined>();
  /** The base names of the remembered files. Whole paths would miss a write through a link. */
  private readonly namesSeen = new Set<string>();

  constructor(host: Pick<Host, "files" | "encoding">, digest: Digest, options: SourceTreeOptions) {
    this.options = options;
    this.digest = digest;
    this.findEncoding = (name) => host.encoding(name);
    this.files = reportingChanges(host.files, (path) => {
      if (path === undefined || this.namesSeen.has(baseName(path))) this.forget();
    });
  }

  readonly isFile = (path: string): boolean => {
    if (this.options.othersWrite === "at-any-time") return this.files.stat(path)?.kind === "file";
    let isPresent = this.presence.get(path);
    if (isPresent === undefined) {
      this.remember(path);
      isPresent = this.files.stat(path)?.kind === "file";
      this.presence.set(path, isPresent);
    }
    return isPresent;
  };

  contentOf(data: Uint8Array | string): SourceContent {
    return { digest: this.digest(data), read: () => data };
  }

  program(path: string): SourceContent | undefined {
    const known = this.options.knownContent?.(path);
    if (known) return known;
    const bytes = this.files.read(path, 0, MOST_BYTES_READ);
    return bytes && this.contentOf(bytes);
  }

  header(path: string): SourceContent | undefined {
    if (this.options.othersWrite === "at-any-time") return this.program(path);
    if (!this.headers.has(path)) {
      this.remember(path);
      this.headers.set(path, this.program(path));
    }
    return this.headers.get(path);
  }

  forget(): void {
    this.presence.clear();
    this.headers.clear();
    this.namesSeen.clear();
  }

  private remember(path: string): void {
    if (this.namesSeen.size === 0 && this.options.othersWrite !== "never") queueMicrotask(() => this.forget());
    this.namesSeen.add(baseName(path));
  }
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase();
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

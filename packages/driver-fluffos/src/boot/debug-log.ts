import { folderOf } from "@lpcc/dialects/basics";
import { encodeUtf8, type Host, succeeds } from "@lpcc/host";
import { pathFromRoot } from "@lpcc/runtime/files";
import type { Config } from "../settings/index.ts";

/** What the driver has to say goes to standard output and, once the game starts, to the `debug log file`. */
export class DebugLog {
  /** The bit mask of `set_debug_level()`. */
  level = 0;
  private openPath: string | null = null;

  constructor(
    private readonly host: Host,
    private readonly config: Config,
    private readonly opensInMudlib: boolean,
  ) {}

  /** A file of the `log directory`, which configs write either from the mudlib's root or with its path in front. */
  pathOf(file: string): string {
    const mudlib = `${pathFromRoot(this.config.mudlibDirectory)}/`;
    const path = pathFromRoot(`${this.config.logDirectory}/${file}`);
    return path.startsWith(mudlib) ? path.slice(mudlib.length) : path;
  }

  /** Each boot begins the file afresh. */
  open(): void {
    if (this.config.logDirectory === "") return;
    const path = this.debugLogPath();
    // Archives and repositories drop the empty folder that an old mudlib logs to.
    if (this.opensInMudlib) succeeds(() => this.host.files.makeDirectory(folderOf(path)));
    if (succeeds(() => this.host.adminFiles.write(path, new Uint8Array()))) this.openPath = path;
    else
      this.host.process.log(
        `Cannot write the debug log ${path} (from the mudlib); its messages go to standard output only.`,
      );
  }

  write(text: string): void {
    const { host, openPath } = this;
    host.process.stdout(text);
    if (openPath !== null) succeeds(() => host.adminFiles.append(openPath, encodeUtf8(text)));
  }

  /**
   * Today's C driver opens this file before it enters the mudlib, so its path starts where `mudlib directory` starts.
   * A mudlib may keep a log of its own under the same name, which must not be emptied.
   */
  private debugLogPath(): string {
    const { mudlibDirectory, logDirectory, debugLogFile } = this.config;
    const file = debugLogFile || "debug.log";
    if (this.opensInMudlib) return this.pathOf(file);
    const isBelowStart = !/^[/\\]|^\w:|\.\./.test(mudlibDirectory);
    const levels = isBelowStart ? pathFromRoot(mudlibDirectory).split("/").filter(Boolean).length : 0;
    const fromStart = pathFromRoot(`${logDirectory}/${file}`);
    const fromMudlib = this.pathOf(file);
    return fromMudlib === fromStart ? "../".repeat(levels) + fromStart : fromMudlib;
  }
}

import { encodeUtf8, type FileSystem, type Host, succeeds } from "@lpcc/host";

/** The debug log. */
export class DebugLog {
  private files: FileSystem;
  private hasFailed = false;

  constructor(
    private readonly host: Host,
    public path: string,
  ) {
    this.files = host.adminFiles;
  }

  /** The local time, as each message begins. */
  get stamp(): string {
    const date = new Date(this.host.clock.now());
    const join = (parts: number[], mark: string): string => parts.map((part) => `${part}`.padStart(2, "0")).join(mark);
    const day = join([date.getFullYear(), date.getMonth() + 1, date.getDate()], ".");
    return `${day} ${join([date.getHours(), date.getMinutes(), date.getSeconds()], ":")}`;
  }

  /** For a path that LPC chose, which must stay inside the mudlib. */
  moveTo(path: string): void {
    this.files = this.host.files;
    this.path = path;
    this.hasFailed = false;
  }

  write(text: string): void {
    if (succeeds(() => this.files.append(this.path, encodeUtf8(text))) || this.hasFailed) return;
    this.hasFailed = true;
    this.host.process.log(`cannot write to the debug log ${this.path}`);
  }

  /** One stamped line. */
  note(message: string): void {
    this.write(`${this.stamp} ${message}\n`);
  }

  /** One stamped line, in the log and on standard output. */
  announce(message: string): void {
    this.note(message);
    this.host.process.stdout(`${this.stamp} ${message}\n`);
  }

  /** One stamped line on standard error. */
  complain(message: string): void {
    this.host.process.stderr(`${this.stamp} ${message}\n`);
  }
}

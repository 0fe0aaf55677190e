import type { Pattern } from "@lpcc/regexp";
import { spaces } from "@lpcc/text/layout";
import { indentationOf, LineBuffer } from "./buffer.ts";
import { CommandLine } from "./command-line.ts";
import { EditorFailure, refuse } from "./failure.ts";
import { readInto, writeLines } from "./files.ts";
import { type EditorHost, EditorSetting, type EditorStyle, setupBits } from "./style.ts";

export interface SessionOptions {
  /** The user may not name other files. */
  readonly restricted?: boolean;
  readonly screenLines?: number;
}

const shiftWidthBits = 0xf;
/** Ctrl-D and Ctrl-K at the start of a line take back one level of automatic indentation. */
const outdentKeys = "\x04\v";

/** One user's run of the line editor. */
export class EditorSession {
  readonly buffer = new LineBuffer();
  readonly marks = new Map<string, number>();
  readonly restricted: boolean;
  readonly screenLines: number;
  /** The settings and the shift width, as a master stores them. */
  setup: number;
  path: string | undefined;
  changed = false;
  /** The file was not UTF-8, and is written back byte for byte. */
  isLatin1 = false;
  lastPattern: Pattern | undefined;
  previousCommand = "";
  private appending = false;
  /** The indentation of the next line, while it is automatic. */
  private indentation: number | undefined;
  private pendingPages: string[] = [];

  constructor(
    readonly style: EditorStyle,
    readonly host: EditorHost,
    options: SessionOptions = {},
  ) {
    this.setup = style.defaultSetup;
    this.restricted = options.restricted ?? false;
    this.screenLines = options.screenLines ?? 22;
  }

  get mode(): "command" | "append" | "more" {
    if (this.pendingPages.length > 0) return "more";
    return this.appending ? "append" : "command";
  }

  get prompt(): string {
    return this.appending ? "*\b" : ":";
  }

  get shiftWidth(): number {
    return this.setup & shiftWidthBits;
  }

  set shiftWidth(width: number) {
    this.setup = (this.setup & ~shiftWidthBits) | width;
  }

  has(setting: number): boolean {
    return (this.setup & setting) !== 0;
  }

  switchWord(setting: number): string {
    return this.has(setting) ? this.style.switchWords.on : this.style.switchWords.off;
  }

  /** Takes what the master had stored for the user, unless that is 0. */
  restoreSetup(stored: unknown): void {
    if (typeof stored === "number" && stored !== 0) this.setup = stored & setupBits;
  }

  open(path: string): void {
    if (readInto(this, path, 0)) this.buffer.current = Math.min(1, this.buffer.last);
    this.path = path;
  }

  /** Saves the buffer of a user who is gone, under the name that the master chose. */
  rescue(name: unknown): void {
    if (typeof name !== "string" || name.split(/[/\\]/).includes("..")) return;
    writeLines(this, name.replace(/^\/+/, ""), { from: 1, to: this.buffer.last }, false);
  }

  input(text: string): void {
    if (this.mode === "more") this.showPages(this.pendingPages);
    else if (this.appending) this.appendLine(text);
    else this.command(text);
  }

  print(from: number, to = from, listing = this.has(EditorSetting.list)): void {
    const shown: string[] = [];
    for (let number = Math.max(from, 1); number <= Math.min(to, this.buffer.last); number++) {
      shown.push(this.style.showLine(this, number, listing));
      this.buffer.current = number;
    }
    if (shown.length > 0) this.host.printLines(shown.join("\n"));
  }

  /** Shows the first page now, and one more for each line of input. */
  showPages([page, ...later]: readonly string[]): void {
    this.pendingPages = later;
    this.host.print(later.length > 0 ? `${page}--Return to continue--` : page);
  }

  /** Takes the following input as new lines. `model` is the text whose indentation they copy, if they do. */
  startAppending(after: number, model: string | undefined): void {
    this.buffer.current = after;
    this.appending = true;
    this.changed = true;
    this.indentation = model === undefined ? undefined : indentationOf(model);
    this.promptForLine(after + 1);
  }

  private promptForLine(number: number): void {
    const label = this.has(EditorSetting.number) ? this.style.appendLabel(this, number) : "";
    const prompt = label + spaces(this.indentation ?? 0);
    if (prompt !== "") this.host.print(prompt);
  }

  private appendLine(typed: string): void {
    if (typed === ".") {
      this.appending = false;
      return;
    }
    let text = typed;
    let outdents = 0;
    if (this.indentation !== undefined) {
      while (outdents < typed.length && outdentKeys.includes(typed[outdents])) outdents++;
      text = spaces(this.indentation - outdents * this.shiftWidth) + typed.slice(outdents);
      this.indentation = indentationOf(text);
    }
    this.promptForLine(this.buffer.current + 2);
    if (outdents === 0 || outdents < typed.length) this.buffer.insert(this.buffer.current, [text]);
  }

  private command(text: string): void {
    try {
      this.execute(new CommandLine(this, text.split("\n", 1)[0]));
    } catch (error) {
      if (!(error instanceof EditorFailure)) throw error;
      this.host.print(`${this.style.failureMessage(error.reason)}\n`);
    }
  }

  execute(line: CommandLine): void {
    const letter = line.read(/^./s) ?? "";
    try {
      (this.style.commands[letter] ?? refuse("unknownCommand")).run(this, line);
    } finally {
      this.previousCommand = letter;
    }
  }
}

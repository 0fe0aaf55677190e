import { Terminal as Emulator, type IMarker } from "@xterm/headless";
import { readLines, rowAboveCursor } from "./lines.ts";
import { type Log, SCROLLBACK_LINES } from "./log.ts";
import type { WindowSize } from "./telnet-client.ts";

/** Rows above the screen stay open for this long, since a window that grows takes them back. */
const OPEN_ROWS = 100;
const ALTERNATE_SCREEN_MODES = [47, 1047, 1049];

/** Lets xterm.js interpret the game's colours and cursor movements, and copies the result to the log. */
export class Screen {
  showsCursor = false;
  private readonly emulator = new Emulator({
    allowProposedApi: true,
    scrollback: SCROLLBACK_LINES,
    reflowCursorLine: true,
    scrollOnEraseInDisplay: true,
    logLevel: "off",
  });
  private readonly log: Log;
  /** Follows the row of the log's first open line. There is none while that is the first row. */
  private firstOpen: IMarker | undefined;

  constructor(log: Log) {
    this.log = log;
    this.emulator.onWriteParsed(() => this.draw());
    this.emulator.buffer.onBufferChange(() => this.firstOpen?.dispose());
    // The log is one text, with no second screen to switch to.
    for (const final of ["h", "l"]) {
      this.emulator.parser.registerCsiHandler({ prefix: "?", final }, (modes) =>
        ALTERNATE_SCREEN_MODES.some((mode) => modes.includes(mode)),
      );
    }
  }

  write(text: string): void {
    this.emulator.write(text);
  }

  writeCommand(command: string): void {
    this.emulator.write(command, () => this.log.markAsCommand(this.draw()));
    this.emulator.write("\r\n");
  }

  resize({ columns, rows }: WindowSize): void {
    const cursorLine = this.draw();
    this.emulator.resize(columns, rows);
    // A marker can lose its place when rows are cut anew.
    if (this.firstOpen) this.openFrom(rowAboveCursor(this.emulator.buffer.active, cursorLine));
    this.draw();
  }

  /** Gives the index of the cursor's line among the open ones. */
  private draw(): number {
    const buffer = this.emulator.buffer.active;
    if (this.firstOpen?.isDisposed) {
      // A flood of text has pushed the row out, or the game has erased the scrollback or reset the terminal.
      this.log.clear();
      this.firstOpen = undefined;
    }
    const lines = readLines(buffer, this.firstOpen?.line ?? 0, this.emulator.cols, this.showsCursor);
    this.log.show(lines.map(({ runs }) => runs));
    const lineAt = (row: number): number =>
      Math.max(
        0,
        lines.findLastIndex(({ firstRow }) => firstRow <= row),
      );
    const closed = lineAt(buffer.baseY - OPEN_ROWS);
    if (closed > 0) {
      this.log.close(closed);
      this.openFrom(lines[closed].firstRow);
    }
    return lineAt(buffer.baseY + buffer.cursorY) - closed;
  }

  private openFrom(row: number): void {
    const { baseY, cursorY } = this.emulator.buffer.active;
    this.firstOpen?.dispose();
    this.firstOpen = this.emulator.registerMarker(row - baseY - cursorY);
  }
}

/** A game that is silent for this long may take lines without a prompt, as an editor does. */
const PATIENCE_MS = 1000;
/** An answer may come in more than one packet. */
const SETTLING_MS = 10;

export interface LineSender {
  send(line: string): void;
  /** The game may only be slow, so any of these lines may be a password. */
  sendUnasked(lines: readonly string[]): void;
}

/**
 * Sends pasted lines one by one, each after the answer to the last. So the terminal knows which of them is a password
 * before it shows that line.
 */
export class LineQueue {
  private lines: string[] = [];
  private readonly sender: LineSender;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(sender: LineSender) {
    this.sender = sender;
  }

  add(lines: readonly string[]): void {
    const wasEmpty = this.lines.length === 0;
    this.lines = this.lines.concat(lines);
    if (wasEmpty) this.sendNext();
  }

  answered(): void {
    this.schedule(() => this.sendNext(), SETTLING_MS);
  }

  clear(): void {
    clearTimeout(this.timer);
    this.lines = [];
  }

  private sendNext(): void {
    this.sender.send(this.lines.shift() ?? "");
    this.schedule(() => this.sender.sendUnasked(this.lines.splice(0)), PATIENCE_MS);
  }

  private schedule(step: () => void, delay: number): void {
    clearTimeout(this.timer);
    if (this.lines.length > 0) this.timer = setTimeout(step, delay);
  }
}

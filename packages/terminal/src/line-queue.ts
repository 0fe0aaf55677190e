/** A game that is silent for this long takes lines without a prompt, as an editor does. */
const PATIENCE_MS = 1000;
/** An answer may come in more than one packet. */
const SETTLING_MS = 10;

/**
 * Sends pasted lines one by one, each after the answer to the last. So the terminal knows which of them is a password
 * before it shows that line.
 */
export class LineQueue {
  private readonly lines: string[] = [];
  private readonly send: (line: string) => void;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: (line: string) => void) {
    this.send = send;
  }

  add(lines: readonly string[]): void {
    const wasEmpty = this.lines.length === 0;
    for (const line of lines) this.lines.push(line);
    if (wasEmpty) this.sendNext(1);
  }

  answered(): void {
    this.sendLater(1, SETTLING_MS);
  }

  clear(): void {
    this.lines.length = 0;
  }

  private sendNext(count: number): void {
    for (const line of this.lines.splice(0, count)) this.send(line);
    this.sendLater(Number.POSITIVE_INFINITY, PATIENCE_MS);
  }

  private sendLater(count: number, delay: number): void {
    clearTimeout(this.timer);
    if (this.lines.length > 0) this.timer = setTimeout(() => this.sendNext(count), delay);
  }
}

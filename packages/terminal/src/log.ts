import { element } from "./elements.ts";
import type { Run } from "./lines.ts";
import type { WindowSize } from "./telnet-client.ts";

export const SCROLLBACK_LINES = 10_000;
/** Scroll positions are fractions of a pixel on a zoomed page. */
const SLACK_PIXELS = 4;

/** The game's output as real text, which the browser wraps at words, scrolls, selects and gives to a screen reader. */
export class Log {
  /** It is not live, since a screen reader would then repeat a whole line whenever that grows. */
  readonly element = element("div", { role: "log", "aria-label": "Game output", "aria-live": "off", tabindex: "0" });
  /** As large as one character. */
  readonly ruler = element("div", { class: "ruler" });
  /** The last lines, which the game can still change. */
  private readonly open: { readonly element: HTMLElement; content?: string }[] = [];
  private height = 0;

  get size(): WindowSize {
    const { width, height } = this.ruler.getBoundingClientRect();
    const textWidth = this.element.clientWidth - Number.parseFloat(getComputedStyle(this.element).paddingRight);
    const fitting = (room: number, unit: number): number => Math.max(2, Math.floor(room / unit) || 0);
    return { columns: fitting(textWidth, width), rows: fitting(this.element.clientHeight, height) };
  }

  /** Replaces the open lines. Those that are the same stay untouched, and so does a selection or a reader in them. */
  show(lines: readonly (readonly Run[])[]): void {
    const follows = this.isAtEnd;
    for (const gone of this.open.splice(lines.length)) gone.element.remove();
    for (const [index, runs] of lines.entries()) {
      this.open[index] ??= { element: this.element.appendChild(element("div")) };
      const line = this.open[index];
      const content = JSON.stringify(runs);
      if (line.content !== content) line.element.replaceChildren(...runs.map(nodeOf));
      line.content = content;
    }
    const excess = this.element.childElementCount - Math.max(SCROLLBACK_LINES, this.open.length);
    for (let count = 0; count < excess; count++) this.element.firstElementChild?.remove();
    if (follows) this.scrollToEnd();
  }

  /** The first open lines will not change again. */
  close(count = this.open.length): void {
    this.open.splice(0, count);
  }

  /** A screen reader can jump from heading to heading, and so from one command to the next. */
  markAsCommand(index: number): void {
    Object.assign(this.open[index].element, { role: "heading", ariaLevel: "2" });
  }

  /** When a phone's keyboard comes up, the prompt stays in view. */
  resized(): void {
    this.element.scrollTop += Math.max(0, this.height - this.element.clientHeight);
    this.height = this.element.clientHeight;
  }

  turnPage(direction: 1 | -1): void {
    this.element.scrollTop += direction * (this.element.clientHeight - this.ruler.clientHeight);
  }

  scrollToEnd(): void {
    this.element.scrollTop = this.element.scrollHeight;
  }

  private get isAtEnd(): boolean {
    const { scrollHeight, scrollTop, clientHeight } = this.element;
    return scrollHeight - scrollTop - clientHeight < SLACK_PIXELS;
  }
}

function nodeOf({ text, style }: Run): Node | string {
  if (style === "") return text;
  const span = element("span", {}, text);
  // A content security policy allows this, and refuses the attribute `style`.
  span.style.cssText = style;
  return span;
}

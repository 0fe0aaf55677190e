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
  /** One line of 100 characters. The width of a single one would be rounded. */
  readonly ruler = element("div", { class: "ruler" });
  /** The last lines, which the game can still change. */
  private readonly open: { readonly element: HTMLElement; content?: string }[] = [];
  /** Whether the end stays in view. It does not while the player reads further up. */
  private follows = true;
  private knownShape = "";

  constructor() {
    this.element.addEventListener("scroll", () => this.noteScrolling());
  }

  get size(): WindowSize {
    const { width, height } = this.ruler.getBoundingClientRect();
    const textWidth = this.element.clientWidth - Number.parseFloat(getComputedStyle(this.element).paddingRight);
    const fitting = (room: number, unit: number): number => Math.max(2, Math.floor(room / unit) || 0);
    return { columns: fitting(textWidth, width / 100), rows: fitting(this.element.clientHeight, height) };
  }

  /** Replaces the open lines. Those that are the same stay untouched, and so does a selection or a reader in them. */
  show(lines: readonly (readonly Run[])[]): void {
    this.noteScrolling();
    for (const gone of this.open.splice(lines.length)) gone.element.remove();
    for (const [index, runs] of lines.entries()) {
      this.open[index] ??= { element: this.element.appendChild(element("div")) };
      const line = this.open[index];
      const content = JSON.stringify(runs);
      if (line.content === content) continue;
      line.content = content;
      line.element.replaceChildren(...runs.map(nodeOf));
      line.element.role = null;
    }
    const excess = this.element.childElementCount - Math.max(SCROLLBACK_LINES, this.open.length);
    for (let count = 0; count < excess; count++) this.element.firstElementChild?.remove();
    if (this.follows) this.scrollToEnd();
  }

  /** The first open lines will not change again. */
  close(count: number): void {
    this.open.splice(0, count);
  }

  clear(): void {
    this.open.length = 0;
    this.element.replaceChildren();
  }

  /** A screen reader can jump from heading to heading, and so from one command to the next. */
  markAsCommand(index: number): void {
    this.open[index].element.role = "heading";
  }

  /** When a phone's keyboard comes up, the prompt stays in view. */
  resized(): void {
    this.knownShape = this.shape;
    if (this.follows) this.scrollToEnd();
  }

  turnPage(direction: 1 | -1): void {
    this.element.scrollTop += direction * (this.element.clientHeight - this.ruler.clientHeight);
  }

  scrollToEnd(): void {
    this.element.scrollTop = this.element.scrollHeight;
  }

  private get shape(): string {
    return `${this.element.clientWidth} ${this.element.clientHeight}`;
  }

  /** A change of shape moves the text too, but that is not the player's doing. */
  private noteScrolling(): void {
    const { scrollHeight, scrollTop, clientHeight } = this.element;
    if (this.shape === this.knownShape) this.follows = scrollHeight - scrollTop - clientHeight < SLACK_PIXELS;
  }
}

function nodeOf({ text, style }: Run): Node | string {
  if (style === "") return text;
  const span = element("span", {}, text);
  // A content security policy allows this, and refuses the attribute `style`.
  span.style.cssText = style;
  return span;
}

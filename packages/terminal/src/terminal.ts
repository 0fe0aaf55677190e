import { Announcer } from "./announcer.ts";
import { CommandLine } from "./command-line.ts";
import { element } from "./elements.ts";
import { LineQueue } from "./line-queue.ts";
import { Log } from "./log.ts";
import { Screen } from "./screen.ts";
import { STYLE } from "./style.ts";
import { type Connect, TelnetClient } from "./telnet-client.ts";

const FIELD_KEYS = /^(.|Enter|Backspace|Dead|Process)$/u;

/** A telnet terminal that fills `parent`, which must have a height. It connects at once. */
export class Terminal {
  private readonly log = new Log();
  private readonly screen = new Screen(this.log);
  private readonly announcer = new Announcer();
  private readonly queue = new LineQueue({
    send: (line) => this.sendLine(line),
    sendUnasked: (lines) => this.sendUnshown(lines),
  });
  private readonly commandLine = new CommandLine({
    lines: (lines) => (this.client ? this.queue.add(lines) : this.reconnect(lines[0])),
    keys: (text) => this.sendKeys(text),
  });
  private readonly connect: Connect;
  private client: TelnetClient | undefined;

  constructor(parent: HTMLElement, connect: Connect) {
    this.connect = connect;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets.push(sheet);
    const { log, commandLine, announcer } = this;
    parent.append(
      element("div", { class: "terminal" }, log.ruler, log.element, commandLine.element, announcer.element),
    );
    new ResizeObserver(() => this.resize()).observe(log.element);
    document.addEventListener("keydown", (event) => this.press(event));
    // A finger that touches the log wants to read, and the keyboard would cover the text.
    log.element.addEventListener("pointerup", ({ pointerType, button }) => {
      if (pointerType === "mouse" && button === 0 && getSelection()?.isCollapsed) this.focus();
    });
    this.resize();
    this.open();
    this.focus();
  }

  focus(): void {
    this.commandLine.focus();
  }

  /** Shows and speaks a message of the page's own, on a line by itself. */
  notify(message: string): void {
    this.print(`\r\n\x1b[0m[${message.replaceAll("\n", "\r\n")}]\r\n`);
  }

  private open(): void {
    const transport = this.connect({
      receive: (bytes) => {
        this.print(client.read(bytes));
        this.commandLine.setMode(client);
        this.screen.showsCursor = client.wantsKeys;
        this.queue.answered();
      },
      closed: () => {
        this.client = undefined;
        this.queue.clear();
        this.commandLine.offerToConnect();
        this.notify("Disconnected. Press Enter to connect again.");
      },
    });
    const client = new TelnetClient(transport, this.log.size);
    this.client = client;
    this.commandLine.setMode(client);
    this.log.scrollToEnd();
  }

  /** What was typed would be taken for a name, so it only enters the history. */
  private reconnect(typed: string): void {
    if (!this.commandLine.isHidden) this.commandLine.history.add(typed);
    this.open();
  }

  private print(text: string): void {
    this.screen.write(text);
    this.announcer.say(text);
  }

  private sendLine(line: string): void {
    if (!this.client?.hidesInput) {
      this.screen.writeCommand(line);
      this.commandLine.history.add(line);
    }
    this.client?.write(`${line}\r\n`);
    this.log.scrollToEnd();
  }

  private sendUnshown(lines: readonly string[]): void {
    for (const line of lines) this.client?.write(`${line}\r\n`);
    this.notify("Sent the rest of the pasted lines.");
  }

  private sendKeys(text: string): void {
    if (!this.client?.hidesInput && !text.startsWith("\x1b")) this.screen.write(text.replace("\x7f", "\b \b"));
    this.client?.write(text);
    this.log.scrollToEnd();
  }

  private resize(): void {
    // Cutting the rows for a terminal that is not displayed would lose the scrollback.
    if (this.log.element.clientWidth === 0) return;
    const { size } = this.log;
    this.log.resized();
    this.screen.resize(size);
    this.client?.resize(size);
  }

  private press(event: KeyboardEvent): void {
    const { key, target } = event;
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    if (!isShortcut && (key === "PageUp" || key === "PageDown")) {
      event.preventDefault();
      this.log.turnPage(key === "PageUp" ? -1 : 1);
    } else if (target === this.log.element || target === document.body) {
      // Selecting text took the focus from the field. The key arrives there if the focus returns now.
      if (isShortcut ? key === "v" : FIELD_KEYS.test(key)) this.focus();
    }
  }
}

import { element } from "./elements.ts";
import { History } from "./history.ts";

export interface InputMode {
  readonly hidesInput: boolean;
  readonly wantsKeys: boolean;
}

export interface Typist {
  lines(lines: readonly string[]): void;
  keys(text: string): void;
}

const LINE_END = /\r\n?|\n/g;
const KEY_CODES = new Map([
  ["Backspace", "\x7f"],
  ["Tab", "\t"],
  ["Escape", "\x1b"],
  ["ArrowUp", "\x1b[A"],
  ["ArrowDown", "\x1b[B"],
  ["ArrowRight", "\x1b[C"],
  ["ArrowLeft", "\x1b[D"],
]);
const VERBATIM = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

/** Where the player types: whole lines, passwords or single keys. */
export class CommandLine {
  readonly history = new History();
  private readonly button = element("button", {}, "Send");
  readonly element = element("form", {}, this.button);
  private readonly typist: Typist;
  private field = this.element.insertBefore(newField("text"), this.button);
  private wantsKeys = false;
  /** The half-typed line, while the game takes single keys. */
  private setAside = "";

  constructor(typist: Typist) {
    this.typist = typist;
    this.label("Command");
    this.element.addEventListener("submit", (event) => this.submit(event));
    this.element.addEventListener("keydown", (event) => this.press(event));
    this.element.addEventListener("paste", (event) => this.insert(event, event.clipboardData?.getData("text/plain")));
    // A phone's keyboard pastes by typing, and names no key in `keydown`.
    this.element.addEventListener("beforeinput", (event) => this.insert(event, event.data));
    this.element.addEventListener("input", (event) => (event as InputEvent).isComposing || this.passKeysOn());
    this.element.addEventListener("compositionend", () => this.passKeysOn());
    // The field keeps the focus, and so a phone keeps its keyboard.
    this.button.addEventListener("mousedown", (event) => event.preventDefault());
  }

  focus(): void {
    this.field.focus();
  }

  setMode({ hidesInput, wantsKeys }: InputMode): void {
    if (wantsKeys && !this.wantsKeys && !this.isHidden) this.setAside = this.take();
    if (hidesInput !== this.isHidden) this.replaceField(hidesInput);
    if (!wantsKeys && !hidesInput && this.setAside !== "") [this.field.value, this.setAside] = [this.setAside, ""];
    this.wantsKeys = wantsKeys;
    this.button.textContent = "Send";
    this.label(wantsKeys ? "Press a key" : hidesInput ? "Password" : "Command");
  }

  /** A password field stays one, since the player may still be typing into it. */
  offerToConnect(): void {
    this.wantsKeys = false;
    this.button.textContent = "Connect";
    this.label("Disconnected");
  }

  get isHidden(): boolean {
    return this.field.type === "password";
  }

  /**
   * A field never changes its type. So Undo cannot bring a password back as plain text, and a screen reader learns from
   * the new focus that it must not speak the keys.
   */
  private replaceField(isHidden: boolean): void {
    const old = this.field;
    this.field = newField(isHidden ? "password" : "text");
    // A quick typist has begun the password before the game asked for it.
    if (isHidden) this.field.value = old.value;
    old.after(this.field);
    if (document.activeElement === old) this.focus();
    old.remove();
  }

  private label(name: string): void {
    if (this.field.ariaLabel !== name) Object.assign(this.field, { ariaLabel: name, placeholder: name });
  }

  private take(): string {
    const text = this.field.value;
    this.field.value = "";
    return text;
  }

  private submit(event: Event): void {
    event.preventDefault();
    if (this.wantsKeys) this.typist.keys(`${this.take()}\r\n`);
    else this.typist.lines([this.take()]);
  }

  private press(event: KeyboardEvent): void {
    if (event.target !== this.field || event.isComposing) return;
    // Shift+Tab leaves the field, even while the game takes Tab.
    if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    const code = KEY_CODES.get(event.key);
    if (this.wantsKeys && code) this.typist.keys(code);
    else if (event.key === "ArrowUp" || event.key === "ArrowDown") this.recall(event.key === "ArrowUp" ? -1 : 1);
    else return;
    event.preventDefault();
  }

  private recall(direction: 1 | -1): void {
    if (!this.isHidden) this.field.value = this.history.step(direction, this.field.value);
  }

  /** The field would join several lines into one. Each that is complete is sent, and the rest stays in the field. */
  private insert(event: Event, text: string | null | undefined): void {
    if (!text?.match(LINE_END)) return;
    event.preventDefault();
    if (this.wantsKeys) {
      this.typist.keys(text.replace(LINE_END, "\r\n"));
      return;
    }
    const { value, selectionStart, selectionEnd } = this.field;
    const lines = (value.slice(0, selectionStart ?? 0) + text).split(LINE_END);
    const rest = lines.pop() ?? "";
    this.field.value = rest + value.slice(selectionEnd ?? 0);
    this.field.setSelectionRange(rest.length, rest.length);
    this.typist.lines(lines);
  }

  private passKeysOn(): void {
    if (this.wantsKeys && this.field.value !== "") this.typist.keys(this.take());
  }
}

function newField(type: "text" | "password"): HTMLInputElement {
  return element("input", { type, enterkeyhint: "send", ...VERBATIM });
}

import ansiRegex from "ansi-regex";
import { element } from "./elements.ts";

/** Text that arrives within this time is spoken as one, so that a packet's end does not cut a word. */
const GATHERING_MS = 100;
/** By then a screen reader has queued the text. It is removed so that a reader of the page finds it only in the log. */
const LIFETIME_MS = 3000;
const ESCAPE_SEQUENCE = ansiRegex();
/** A line without a letter or a digit is a border, unless it is the prompt. */
const WORDS = /[\p{L}\p{N}\p{Extended_Pictographic}]/u;

/** Has a screen reader speak each piece of the game's text once. */
export class Announcer {
  readonly element = element("div", { class: "announcer", "aria-live": "polite", "aria-relevant": "additions" });
  private gathered = "";

  say(text: string): void {
    if (text === "") return;
    if (this.gathered === "") setTimeout(() => this.speak(), GATHERING_MS);
    this.gathered += text;
  }

  private speak(): void {
    const lines = this.gathered
      // A colour may change within a word, while a jump of the cursor parts two words.
      .replace(ESCAPE_SEQUENCE, (sequence) => (sequence.endsWith("m") ? "" : " "))
      .split("\n")
      .map((line) => line.replace(/[\p{Cc}\s]+/gu, " ").trim())
      .filter((line, index, all) => (index === all.length - 1 ? line !== "" : WORDS.test(line)));
    this.gathered = "";
    if (lines.length === 0) return;
    const message = this.element.appendChild(element("div", {}, lines.join("\n")));
    setTimeout(() => message.remove(), LIFETIME_MS);
  }
}

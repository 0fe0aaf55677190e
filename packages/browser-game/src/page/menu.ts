import { element } from "@lpcc/terminal";
import type { ToWorker } from "../messages.ts";

const LOG_CHARACTERS = 50_000;
const ADVICE =
  "This browser keeps what the game saves. For a copy of your latest progress, first save or quit in the game.";
const START_OVER = "Take away all that this game has saved in this browser, and start it as new?";

const STYLE = `
body { display: flex; flex-direction: column; height: 100dvh; margin: 0; color: #eee; background: #000;
  color-scheme: dark; font: 1rem/1.4 system-ui, sans-serif; }
main { flex: 1; min-height: 0; }
header { display: flex; align-items: center; gap: 8px; padding: 0 0 0 8px; background: #222; }
header p { flex: 1; margin: 4px 0; overflow-wrap: anywhere; }
header button, dialog button { min-height: 44px; padding: 0 12px; border: 1px solid #999; border-radius: 4px;
  color: inherit; background: #111; font: inherit; }
header button { border: 0; background: none; }
dialog { box-sizing: border-box; width: 44rem; border: 1px solid #999; overflow-wrap: anywhere; }
dialog h2 { font-size: 1.125rem; }
dialog button { margin: 0 8px 8px 0; }
dialog > button { float: right; margin: 0; }
dialog button:disabled { color: #888; }
dialog fieldset { margin: 0; padding: 0; border: 0; }
dialog pre { font-size: 0.8125rem; max-height: 40vh; overflow: auto; white-space: pre-wrap; }
`;

function button(label: string, press: () => void): HTMLButtonElement {
  const made = element("button", { type: "button" }, label);
  made.addEventListener("click", press);
  return made;
}

/** The bar above the terminal, and the dialog with the saves and the driver's log. */
export class Menu {
  readonly status = element("p", { role: "status" }, "Starting…");
  readonly answer = element("p", { role: "alert" });
  private readonly actions = element("fieldset", { disabled: "" });
  private readonly undo: HTMLButtonElement;
  private readonly log = element("pre", { tabindex: "0", role: "region", "aria-label": "The driver's log" });

  constructor(ask: (message: ToWorker) => void, closed: () => void) {
    const act = (message: ToWorker): void => {
      this.answer.textContent = "";
      ask(message);
    };
    const chooser = element("input", { type: "file", accept: ".json,application/json", hidden: "" });
    chooser.addEventListener("change", () => {
      for (const file of chooser.files ?? []) act({ kind: "put back", file });
      chooser.value = "";
    });
    this.undo = button("Undo the last replacement", () => act({ kind: "undo" }));
    this.undo.hidden = true;
    this.actions.append(
      button("Download saves", () => act({ kind: "download" })),
      button("Put saves back", () => chooser.click()),
      button("Start over", () => confirm(START_OVER) && act({ kind: "start over" })),
      this.undo,
      chooser,
    );
    const dialog = element(
      "dialog",
      { "aria-label": "Menu" },
      button("Close", () => dialog.close()),
      element("h2", {}, "Saves"),
      element("p", {}, ADVICE),
      this.actions,
      this.answer,
      element("h2", {}, "Log"),
      this.log,
    );
    dialog.addEventListener("close", closed);
    const open = button("Menu", () => {
      dialog.showModal();
      this.log.scrollTop = this.log.scrollHeight;
    });
    document.head.append(element("style", {}, STYLE));
    document.body.prepend(element("header", {}, this.status, open), dialog);
  }

  enable(canUndo: boolean): void {
    this.actions.disabled = false;
    this.undo.hidden = !canUndo;
  }

  addToLog(text: string): void {
    this.log.textContent = (this.log.textContent + text).slice(-LOG_CHARACTERS);
  }
}

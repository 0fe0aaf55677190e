// The script of a page that `lpcc bundle --target browser` writes.
import { element, type Receiver, Terminal } from "@lpcc/terminal";
import type { ToPage, ToWorker } from "../messages.ts";
import { Menu } from "./menu.ts";

/** Makes DevTools step over the runtime. */
declare const LPCC_IGNORE_LIST_COMMENT: string;

/** A worker ends with its page, and the page has no way to wait for it but to keep busy. */
const TIME_TO_SAVE_MS = 300;
/** The browser may still be reading a download's address after the click. */
const DOWNLOAD_LIFETIME_MS = 60_000;

const { name, code }: { name?: string; code: string } = JSON.parse(document.getElementById("game")?.textContent ?? "");
const script = new Blob([code, "\n", LPCC_IGNORE_LIST_COMMENT], { type: "text/javascript" });
const worker = new Worker(URL.createObjectURL(script), { name: document.title });
const ask = (message: ToWorker): void => worker.postMessage(message);
ask({ kind: "open", name, address: location.pathname.replace(/(?:index)?\.html?$/, "") });

let connection: Receiver | undefined;
const menu = new Menu(ask, () => terminal.focus());
const terminal = new Terminal(document.body.appendChild(element("main")), (receiver) => {
  connection = receiver;
  ask({ kind: "connect" });
  return { send: (bytes) => ask({ kind: "input", bytes }) };
});

function download(text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  element("a", { href, download: `${document.title}-saves.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
}

function hear(message: ToPage): void {
  switch (message.kind) {
    case "output":
      connection?.receive(message.bytes);
      break;
    case "closed":
      connection?.closed();
      break;
    case "failed":
      terminal.notify(message.text);
      break;
    case "log":
      console.log(message.text.trimEnd());
      menu.addToLog(message.text);
      break;
    case "status":
    case "answer":
      menu[message.kind].textContent = message.text;
      break;
    case "ready":
      menu.enable(message.canUndo);
      break;
    case "saves":
      download(message.text);
  }
}

worker.addEventListener("message", ({ data }) => hear(data));
worker.addEventListener("error", ({ message = "This browser does not let the page start it." }) => {
  terminal.notify(`The game has failed. ${message}`);
});

addEventListener("pagehide", () => {
  ask({ kind: "leave" });
  for (const end = performance.now() + TIME_TO_SAVE_MS; performance.now() < end; );
});
// The Back button may bring back a page whose game has ended.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

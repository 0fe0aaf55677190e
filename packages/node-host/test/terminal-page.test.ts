import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { REPOSITORY } from "@lpcc/test-files";

const SCRIPT = readFileSync(join(REPOSITORY, "packages/node-host/src/web/page/terminal.js"), "utf8");
const HIDE = [255, 251, 1];
const SHOW = [255, 252, 1];

/** Runs the page's script on stand-ins for the browser's parts. */
function openPage() {
  const ignore = () => {};
  const page = { screen: "", line: { type: "text", value: "" } };
  page.line.addEventListener = (_name, listener) => {
    page.press = (key) => listener({ key, preventDefault: ignore });
  };
  class Terminal {
    parser = { registerOscHandler: ignore };
    element = { addEventListener: ignore };
    loadAddon = ignore;
    open = ignore;
    onResize = ignore;
    scrollToBottom = ignore;
    write(text) {
      page.screen += Buffer.from(text);
    }
  }
  class WebSocket {
    send = ignore;
    constructor() {
      page.receive = (data) => this.onmessage({ data });
      page.disconnect = () => this.onclose();
    }
  }
  class FitAddon {
    fit = ignore;
  }
  const document = { getElementById: () => page.line };
  const browser = { document, location: { href: "http://localhost/" }, addEventListener: ignore, URL, TextEncoder };
  runInNewContext(SCRIPT, { ...browser, Terminal, WebSocket, FitAddon: { FitAddon } });
  page.line.value = "anna";
  page.press("Enter");
  page.receive(HIDE);
  page.line.value = "secr";
  return page;
}

test("a password stays hidden when the connection ends at its prompt, and never enters the history", () => {
  const page = openPage();
  page.disconnect();
  expect(page.line.type).toBe("password");
  page.line.value += "et";
  page.press("Enter");
  expect(page.line).toMatchObject({ type: "text", value: "" });
  page.press("ArrowUp");
  expect([page.line.value, page.screen]).toEqual(["anna", expect.not.stringContaining("secr")]);
});

test("a half-typed password is dropped when the game shows input again", () => {
  const page = openPage();
  page.receive([...SHOW, ...HIDE]);
  expect(page.line).toMatchObject({ type: "password", value: "secr" });
  page.receive(SHOW);
  expect(page.line).toMatchObject({ type: "text", value: "" });
});

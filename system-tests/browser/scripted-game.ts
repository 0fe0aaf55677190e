import { REPOSITORY } from "@lpcc/test-files";
import { buildSync } from "esbuild";
import { newPage } from "./chromium.ts";

// Each character of these strings is one byte.
export const HIDE = "\xff\xfb\x01";
export const SHOW = "\xff\xfc\x01";
export const KEYS = "\xff\xfb\x03";
export const LINES = "\xff\xfc\x03";
export const ASK_SIZE = "\xff\xfd\x1f";

const contents = `
  import { Terminal } from "@lpcc/terminal";
  window.sent = [];
  new Terminal(document.querySelector("main"), (receiver) => {
    window.receiver = receiver;
    return { send: (bytes) => sent.push([...bytes]) };
  });`;
const script = buildSync({ stdin: { contents, resolveDir: REPOSITORY }, bundle: true, write: false }).outputFiles[0]
  .text;

/** A terminal in the web port's page, at whose other end the test plays the game. */
export async function openTerminal(device?) {
  const page = await newPage(device);
  await page.route("**/", (route) => route.fulfill({ path: `${REPOSITORY}/packages/node-host/src/web/terminal.html` }));
  await page.route("**/terminal.js", (route) => route.fulfill({ contentType: "text/javascript", body: script }));
  // Only a secure origin has a clipboard. The routes answer every request.
  await page.goto("http://localhost/");
  const packets = async () => (await page.evaluate("sent")).map((bytes) => Buffer.from(bytes));
  const send = async (bytes) => {
    await page.evaluate(
      (bytes) => receiver.receive(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))),
      bytes.toString("latin1"),
    );
    await settle(page);
  };
  return {
    page,
    field: page.locator("input"),
    log: page.getByRole("log"),
    packets,
    send,
    /** Sends a telnet command, then text. */
    say: (text, command = "") =>
      send(Buffer.concat([Buffer.from(command, "latin1"), Buffer.from(text.replaceAll("\n", "\r\n"))])),
    hangUp: () => page.evaluate("receiver.closed()").then(() => settle(page)),
    /** All that the player has sent, without the negotiation. */
    heard: async () => (await packets()).filter((bytes) => bytes[0] !== 255).join(""),
    paste: async (text) => {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      await page.keyboard.press("Control+v");
    },
  };
}

/** The terminal draws from a timer, and hears of a new size in the next frame. */
export const settle = (page) =>
  page.evaluate(() => new Promise((done) => setTimeout(() => requestAnimationFrame(() => setTimeout(done)))));

export const numberedLines = (count, first = 0) =>
  Array.from({ length: count }, (_, n) => `line ${first + n}\n`).join("");

/** How many pixels of the log lie below the window. */
export const distanceFromEnd = (log) =>
  log.evaluate(({ scrollHeight, scrollTop, clientHeight }) => Math.round(scrollHeight - scrollTop - clientHeight));

/** Where the first occurrence of a text is drawn. A text that is broken over lines has several boxes. */
export const boxesOf = (log, text) =>
  log.evaluate((element, text) => {
    const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (nodes.nextNode() && !nodes.currentNode.data.includes(text));
    const range = new Range();
    const start = nodes.currentNode.data.indexOf(text);
    range.setStart(nodes.currentNode, start);
    range.setEnd(nodes.currentNode, start + text.length);
    return [...range.getClientRects()].map((box) => box.toJSON());
  }, text);

export async function waitUntil(condition) {
  while (!(await condition())) await new Promise((done) => setTimeout(done, 20));
}

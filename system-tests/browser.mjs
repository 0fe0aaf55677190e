#!/usr/bin/env node
// Bundles a small game, and plays it through its browser terminal in a headless Chromium.
// Usage: browser.mjs [CHROMIUM]
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { WebSocket } from "ws";
import { freePort } from "../packages/test-files/src/free-port.mjs";

const PATIENCE_MS = 60_000;
const MARKUP = "<img src=x onerror=document.title='hacked'>";

const GAME = {
  "master.c": `
    string get_root_uid() { return "root"; }
    string get_bb_uid() { return "root"; }
    string creator_file() { return "root"; }
    object connect() { return new("/user"); }`,
  "user.c": `
    string terminal; int columns;
    void terminal_type(string name) { terminal = name; }
    void window_size(int width) { columns = width; }
    void hang_up() { destruct(this_object()); }
    void got_key(string key) {
      write("\\nKey " + key + " on " + terminal + " wide " + (columns > 40) + "\\nOnce more: ");
      input_to("hang_up", 1);
      call_out("hang_up", 2);
    }
    void got_password(string text) { write("\\nLength " + sizeof(text) + ". Press a key: "); get_char("got_key"); }
    void got_name(string name) { write("Hello " + name + "\\nPassword: "); input_to("got_password", 1); }
    void logon() { write("Grüße! Name: "); input_to("got_name"); }`,
};

const folder = mkdtempSync(join(tmpdir(), "lpcc-browser-"));
const children = [];

/** Starts a program, and resolves with what the pattern captures of its log. */
function startAndRead(command, args, pattern) {
  const child = spawn(command, args, { cwd: folder, stdio: ["ignore", "ignore", "pipe"] });
  children.push(child);
  return new Promise((resolve, reject) => {
    let log = "";
    child.on("error", reject).on("close", () => reject(new Error(`${command} ended:\n${log}`)));
    child.stderr.on("data", (text) => {
      log += text;
      if (pattern.test(log)) resolve(pattern.exec(log)[1]);
    });
  });
}

async function startGame() {
  mkdirSync(join(folder, "lib"));
  for (const [name, source] of Object.entries(GAME)) writeFileSync(join(folder, "lib", name), source);
  writeFileSync(join(folder, "config"), "mudlib directory : lib\nmaster file : /master\nmud ip : 127.0.0.1\n");
  const lpcc = fileURLToPath(new URL("../scripts/lpcc.js", import.meta.url));
  execFileSync(process.execPath, [lpcc, "bundle", "lib", "--config", "config", "-o", "mud.mjs"], {
    cwd: folder,
    stdio: "pipe",
  });
  return startAndRead(
    process.execPath,
    ["mud.mjs", "--offline", "--web", `${await freePort()}`],
    /terminal at (\S+)\n/,
  );
}

/** Resolves with a function that sends the page one command of the DevTools protocol. */
async function openPage(chromium, url) {
  const quiet =
    "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync";
  const flags = [
    ...quiet.split(" "),
    "remote-debugging-port=0",
    `user-data-dir=${folder}/profile`,
    ...(process.getuid?.() === 0 ? ["no-sandbox"] : []),
  ];
  const socket = new WebSocket(
    await startAndRead(
      chromium,
      flags.map((flag) => `--${flag}`),
      /DevTools listening on (\S+)\n/,
    ),
  );
  await once(socket, "open");
  const waiting = [];
  socket.on("message", (data) => {
    const { id, result } = JSON.parse(data);
    waiting[id]?.(result);
  });
  const send = (method, params, sessionId) =>
    new Promise((resolve) => socket.send(JSON.stringify({ id: waiting.push(resolve) - 1, method, params, sessionId })));
  const { targetId } = await send("Target.createTarget", { url });
  const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
  return (method, params) => send(method, params, sessionId);
}

async function play(page) {
  const evaluate = async (expression) =>
    (await page("Runtime.evaluate", { expression, returnByValue: true }))?.result.value;
  const screen = async () =>
    ((await evaluate("document.querySelector('.xterm-rows')?.innerText")) ?? "").replaceAll("\u00a0", " ");
  const press = (key) => page("Input.dispatchKeyEvent", { type: "keyDown", key });
  const type = (text) => page("Input.insertText", { text }).then(() => press("Enter"));
  const see = async (text) => {
    for (const end = Date.now() + PATIENCE_MS; !(await screen()).includes(text); await sleep(100)) {
      assert(Date.now() < end, `Never saw "${text}", but:\n${await screen()}`);
    }
  };
  await see("Grüße! Name:");
  await type(MARKUP);
  await see(`Hello ${MARKUP}`);
  assert.deepEqual(await evaluate("[document.images.length, document.title, line.type]"), [
    0,
    "MUD terminal",
    "password",
  ]);
  await type("sésame");
  await see("Length 6.");
  await press("q");
  await see("Key q on xterm-256color wide 1");
  await page("Input.insertText", { text: "sésame" });
  await see("Disconnected.");
  assert.equal(await evaluate("line.type"), "password");
  await press("Enter");
  await press("ArrowUp");
  assert.equal(await evaluate("line.value"), MARKUP, "The password entered the history");
  assert(!(await screen()).includes("sésame"), "The password was shown");
}

try {
  await play(await openPage(process.argv[2] ?? "chromium", await startGame()));
  console.log("The browser terminal works.");
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await Promise.all(children.filter((child) => child.kill()).map((child) => once(child, "exit")));
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

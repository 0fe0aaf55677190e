import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { newTree } from "@lpcc/test-files";
import { enter, newPage, see } from "./chromium.ts";
import { attachToWorker, bundlePage, logOf, play, press } from "./playing.ts";

const MARKUP = "</script></title><!--<script><img src=x onerror=document.title='hacked'>";

/** Its player has a note, and is saved only when the connection ends. */
const workshop = (edition = "first", rooms = ["room"]) => ({
  "lpcc.json": '{ "dialect": "fluffos", "config": "config" }',
  config: `name : ${MARKUP}\nmudlib directory : .\nmaster file : /master\nexternal_port_1 : telnet 4000\n`,
  "save/README": "",
  "master.c": `
    string get_root_uid() { return "root"; }
    string get_bb_uid() { return "root"; }
    string creator_file() { return "root"; }
    int valid_socket() { return 1; }
    int valid_database() { return 1; }
    object connect() { return new("/user"); }
    void error_handler(mapping error) {
      foreach (mapping call in error["trace"]) write(call["function"] + " at " + call["file"] + ":" + call["line"] + "\\n");
      write(error["error"]);
    }`,
  "user.c": `
    string note = "blank";
    void net_dead() { save_object("/save/user"); destruct(this_object()); }
    void ignore() {}
    int obey(string text) {
      switch (query_verb()) {
      case "note": write("Noted: " + (note = text) + "\\n"); break;
      case "ed": ed(text); break;
      case "update": destruct(load_object(text)); write("Updated.\\n"); break;
      case "call": write("Result: " + call_other("/room", text) + "\\n"); break;
      case "dial": write("Socket: " + socket_connect(socket_create(1, "ignore"), "127.0.0.1 1", "ignore", "ignore") + "\\n"); break;
      case "query": write("Database: " + db_connect("", "/game.db", "", __USE_SQLITE3__) + "\\n"); break;
      case "say": write("${MARKUP}\\n"); break;
      case "shutdown": save_object("/save/user"); shutdown();
      }
      return 1;
    }
    void logon() {
      restore_object("/save/user");
      enable_commands();
      add_action("obey", "", 1);
      write("The ${edition} edition. Your note: " + note + "\\n");
    }`,
  ...Object.fromEntries(
    rooms.map((name) => [
      `${name}.c`,
      `string look() { return "Grüne Höhle"; }
      int divide(int by) { return 1 / by; }
      int fail() { return divide(0); }
      int recurse() { return 1 + recurse(); }\n`,
    ]),
  ),
});
const ROOMS = ["room", "cave", "lake", "hill"];

let address: string;
beforeAll(async () => {
  address = await bundlePage(newTree(workshop()));
});

async function open(url = address, page = undefined, note = "blank") {
  page ??= await newPage();
  await page.goto(url);
  await see(page, `Your note: ${note}`);
  return page;
}
const note = (page, text) => play(page, [`note ${text}`, `Noted: ${text}`]);
const newTab = (page) => page.context().newPage();
const answer = (page, text) => page.getByRole("alert").filter({ hasText: text }).waitFor();
const status = (page, text) => page.getByRole("status").filter({ hasText: text }).waitFor();

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download saves")]);
  return readFileSync(await file.path(), "utf8");
}

async function putBack(page, text) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Put saves back")]);
  await chooser.setFiles({ name: "mine.json", mimeType: "application/json", buffer: Buffer.from(text) });
}

async function playOn(page, note) {
  await press(page, "Close");
  await page.waitForFunction(() => document.activeElement.matches("main input"));
  await play(page, ["", `Your note: ${note}`]);
}

describe("the world in the page", () => {
  test("ed and update change a room, and the change outlasts a reload", async () => {
    const page = await open();
    await play(page, ["call look", "Result: Grüne Höhle"]);
    for (const line of ["ed /room.c", "1s/Grüne/Blaue/", "w", "q"]) await enter(page, line);
    await play(page, ["update /room", "Updated."], ["call look", "Result: Blaue Höhle"]);
    await open(address, page);
    await play(page, ["call look", "Result: Blaue Höhle"]);
    expect(await logOf(page)).toContain("/room.c was changed in this browser");
  });

  test("an error has its LPC trace, recursion is stopped, and sockets and databases fail by name", async () => {
    const page = await open();
    await play(page, ["call fail", "Division by zero"], ["call recurse", "Too deep recursion"], ["dial", "Socket: -"]);
    await see(page, "fail at /room.c:3");
    await see(page, "divide at /room.c:2");
    await play(page, ["query", "Database: "]);
    expect(await logOf(page)).toContain("Cannot open a database of SQLite: a browser has no databases.");
    expect(await logOf(page)).toContain("Cannot connect to 127.0.0.1 port 1: a browser has no sockets.");
  });

  test("a debugger that comes later gets the LPC of what is loaded, and can pause in it", async () => {
    const page = await open();
    await play(page, ["call look", "Result:"]);
    const { send, event } = await attachToWorker(page);
    const parsed = event("Debugger.scriptParsed", ({ url }) => url.startsWith("lpcc:///room.mjs"));
    await send("Debugger.enable");
    const { scriptId, sourceMapURL } = await parsed;
    const map = new SourceMap(JSON.parse(Buffer.from(sourceMapURL.split(",")[1], "base64").toString()));
    expect(map.payload).toMatchObject({ sources: ["room.c"], sourcesContent: [workshop()["room.c"]] });

    const lineNumber = Array.from({ length: 200 }).findIndex((_, line) => map.findEntry(line, 99).originalLine === 1);
    await send("Debugger.setBreakpoint", { location: { scriptId, lineNumber } });
    const paused = event("Debugger.paused", () => true);
    await enter(page, "call fail");
    expect((await paused).callFrames[0].functionName).toBe("divide");
    await send("Debugger.resume");
    await see(page, "Division by zero");
  });

  test("a game whose master was broken with ed says so, and can start over", async () => {
    const page = await open();
    for (const line of ["ed /master.c", "2s/string/?/", "w", "q"]) await enter(page, line);
    await play(page, ["shutdown", "Disconnected"], ["", "The game cannot start. The master object"]);
    expect(await logOf(page)).toContain("master.c:2");
    await press(page, "Menu");
    page.once("dialog", (dialog) => dialog.accept());
    await press(page, "Start over");
    await answer(page, "as new");
    await playOn(page, "blank");
  });

  test("a plugin runs in the worker, and its promise calls LPC back", async () => {
    const files = {
      ...workshop(),
      "lpcc.json": '{ "dialect": "fluffos", "config": "config", "plugins": ["./where.mjs"] }',
      "where.mjs": 'export default { efuns: { "void where(function callback)": async () => self.constructor.name } };',
      "room.c": 'void hear(string place) { write("In a " + place + "\\n"); } void look() { where((: hear :)); }',
    };
    await play(await open(await bundlePage(newTree(files))), ["call look", "In a DedicatedWorkerGlobalScope"]);
  });

  test("after a shutdown, Enter boots the game again", async () => {
    const page = await open();
    await play(page, ["note kept", "Noted"], ["shutdown", "Disconnected"], ["", "Your note: kept"]);
  });

  test("text of the mudlib and the game's name stay text, also in a sealed page", async () => {
    const page = await open(await bundlePage(newTree(workshop()), ["--name", MARKUP, "--sealed", "--minify"]));
    await play(page, ["say", MARKUP], ["call fail", "divide at /room.c:2"]);
    expect(await page.evaluate(() => [document.images.length, document.title])).toEqual([0, MARKUP]);
  });
});

describe("saves", () => {
  test("a player who closes the tab without quitting is saved", async () => {
    const page = await open();
    await note(page, "unsaved");
    const next = await newTab(page);
    await Promise.all([page.waitForEvent("close"), page.close({ runBeforeUnload: true })]);
    await open(address, next, "unsaved");
  });

  test("a second tab waits, also on a static host, and goes on where the first ended", async () => {
    const server = createServer((_, response) => {
      response.setHeader("Content-Type", "text/html").end(readFileSync(new URL(address)));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
      const first = await open(`http://127.0.0.1:${server.address().port}/`);
      const second = await newTab(first);
      await second.goto(`${first.url()}index.html`);
      await status(second, "open in another tab");
      await note(first, "from the first");
      expect(await second.getByRole("log").textContent()).not.toContain("edition");
      await first.goto("about:blank");
      await see(second, "Your note: from the first");
    } finally {
      server.close().closeAllConnections();
    }
  });

  test("a newer page keeps them, and another game has its own, even at the same address", async () => {
    const file = join(newTree(), "game.html");
    const url = await bundlePage(newTree(workshop("first", ROOMS)), [], file);
    const page = await open(url);
    await note(page, "mine");
    await open(address, page, "blank");

    await bundlePage(newTree(workshop("other", ["bridge", "deck", "galley", "hold"])), [], file);
    await open(url, page, "blank");
    await note(page, "theirs");

    const { "save/README": _, ...newer } = workshop("second", [...ROOMS.slice(1), "cellar"]);
    await bundlePage(newTree(newer), [], file);
    await open(url, page, "mine");
    await see(page, "The second edition");
  });

  test("those of a named game follow it to another address", async () => {
    const here = await bundlePage(newTree(workshop()), ["--name", "Workshop"]);
    const there = join(newTree({ "copy.html": readFileSync(fileURLToPath(here)) }), "copy.html");
    const page = await open(here);
    await note(page, "travelling");
    await open(`file://${there}`, page, "travelling");
  });

  test("they are downloaded and put back in another browser, and that can be undone", async () => {
    const home = await open();
    await play(home, ["note café", "Noted"], ["shutdown", "Disconnected"]);
    await press(home, "Menu");
    const saves = await download(home);

    const page = await open();
    await note(page, "here");
    await press(page, "Menu");
    await putBack(page, saves);
    await answer(page, "The saves in mine.json are back.");
    await playOn(page, "café");
    await open(address, page, "café");
    await press(page, "Menu");
    await press(page, "Undo");
    await answer(page, "undone");
    await playOn(page, "here");
  });

  test("a bad file is refused, and the game goes on", async () => {
    const page = await open();
    await note(page, "precious");
    await press(page, "Menu");
    await putBack(page, (await download(page)).slice(0, -20));
    await answer(page, "mine.json was not put back: it is not a whole file of saves.");
    await press(page, "Close");
    await page.waitForFunction(() => document.activeElement.matches("main input"));
    await play(page, ["call look", "Result:"]);
    await open(address, page, "precious");
  });

  test("where the browser refuses storage, the game says so and plays", async () => {
    const page = await newPage();
    await page.setContent('<iframe sandbox="allow-scripts" width="900" height="600"></iframe>');
    const html = readFileSync(new URL(address), "utf8");
    await page.locator("iframe").evaluate((frame, html) => frame.setAttribute("srcdoc", html), html);
    const frame = page.frameLocator("iframe");
    await status(frame, "cannot keep your saves");
    await frame.getByRole("log").filter({ hasText: "Your note: blank" }).waitFor();
  });
});

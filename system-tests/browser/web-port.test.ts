import { freePort, lpcc, newTree, startNode } from "@lpcc/test-files";
import { enter, linesOf, newPage, see } from "./chromium.ts";

const MARKUP = "<img src=x onerror=document.title='hacked'>";

const FLUFFOS = {
  config: "mudlib directory : lib\nmaster file : /master\nmud ip : 127.0.0.1\n",
  "lib/master.c": `
    string get_root_uid() { return "root"; }
    string get_bb_uid() { return "root"; }
    string creator_file() { return "root"; }
    object connect() { return new("/user"); }`,
  "lib/user.c": `
    string terminal; int columns;
    void terminal_type(string name) { terminal = name; }
    void window_size(int width) { columns = width; }
    void hang_up() { destruct(this_object()); }
    void got_key(string key) {
      write("\\nKey " + key + " on " + terminal + " wide " + (columns > 100) + "\\nOnce more: ");
      input_to("hang_up", 1);
    }
    void got_password(string text) { write("\\nLength " + sizeof(text) + ". Press a key: "); get_char("got_key"); }
    void got_name(string name) { write("Hello " + name + "\\nPassword: "); input_to("got_password", 1); }
    void logon() { write("Grüße! Name: "); input_to("got_name"); }`,
};

let server: ReturnType<typeof startNode>;
let address: string;
beforeAll(async () => {
  const cwd = newTree(FLUFFOS);
  expect(await lpcc(["bundle", "lib", "--config", "config", "-o", "mud.mjs"], { cwd })).toMatchObject({ status: 0 });
  const port = await freePort();
  server = startNode(["mud.mjs", "--offline", "--web", `${port}`], { cwd });
  await server.until("terminal at");
  address = `http://127.0.0.1:${port}/`;
});
afterAll(() => server?.child.kill() && server.ended);

test("a bundle's web port plays its game: prompts, a password, single keys, the window's size and a new start", async () => {
  const page = await newPage();
  await page.goto(address);
  await see(page, "Grüße! Name:");
  await enter(page, MARKUP);
  await see(page, `Hello ${MARKUP}`);
  expect(await page.evaluate(() => [document.images.length, document.title])).toEqual([0, "MUD terminal"]);
  await enter(page, "sésame");
  await see(page, "Length 6.");
  await page.keyboard.press("q");
  await see(page, "Key q on xterm-256color wide 1");
  await enter(page, "sésame");
  await see(page, "Disconnected.");
  await page.keyboard.press("Enter");
  await see(page, "again.]Grüße! Name:");
  expect((await linesOf(page)).join()).not.toContain("sésame");
});

test("a name and a password that are pasted together log in, and the password is not shown", async () => {
  const page = await newPage();
  await page.goto(address);
  await see(page, "Name:");
  await page.evaluate(() => navigator.clipboard.writeText("alice\nsésame\n"));
  await page.keyboard.press("Control+v");
  await see(page, "Length 6.");
  expect((await linesOf(page)).join()).not.toContain("sésame");
});

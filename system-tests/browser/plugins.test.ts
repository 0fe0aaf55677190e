import { newTree } from "@lpcc/test-files";
import { newPage, see } from "./chromium.ts";
import { bundlePage } from "./playing.ts";

test("a plugin's promise reaches the player of a page", async () => {
  const mudlib = newTree({
    "lpcc.json": '{ "dialect": "fluffos", "config": "config", "plugins": ["./weather.mjs"] }',
    config: "name : Plugins\nmudlib directory : .\nmaster file : /master\nexternal_port_1 : telnet 4000\n",
    "weather.mjs": `const weather = async () => (await fetch("data:,Sunny")).text();
      export default { efuns: { "void weather(function)": weather } };`,
    "master.c": `string get_root_uid() { return "root"; }
      string get_bb_uid() { return "root"; }
      string creator_file() { return "root"; }
      object connect() { return new("/user"); }`,
    "user.c": 'void logon() { weather((: write("It is " + $1 + ".\\n") :)); }',
  });
  const page = await newPage();
  await page.goto(await bundlePage(mudlib));
  await see(page, "It is Sunny.");
});

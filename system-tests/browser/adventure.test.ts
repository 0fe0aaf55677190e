import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { newTree, REPOSITORY } from "@lpcc/test-files";
import { DESKTOP, newPage, PHONE, see } from "./chromium.ts";
import { bundlePage, logOf, play } from "./playing.ts";

let address: string;
beforeAll(async () => {
  const mudlib = newTree();
  for (const part of ["cmds", "include", "secure", "std", "world", "lpcc.json"]) {
    cpSync(join(REPOSITORY, "examples/adventure", part), join(mudlib, part), { recursive: true });
  }
  address = await bundlePage(mudlib);
});

const JOINING = [
  ["anna", "Choose a password:"],
  ["seagull", "Once more:"],
  ["seagull", "The jetty"],
];

test("the adventure's page is under 700 kB gzipped", () => {
  expect(gzipSync(readFileSync(new URL(address))).length).toBeLessThan(700_000);
});

test.each([
  ["a desktop", DESKTOP],
  ["a phone", PHONE],
])("on %s, the adventure is played to its end from a file, with a reload and no quitting", async (_, device) => {
  const page = await newPage(device);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(address);
  await see(page, "Name:");
  await play(page, ...JOINING, ["east", "boathouse"], ["push anchor", "[Moved the anchor: 15 points]"]);

  await page.reload();
  await see(page, "Name:");
  await play(
    page,
    ["anna", "Password:"],
    ["herring", "That is not the password."],
    ["seagull", "The boathouse"],
    ["score", "15 of 100"],
    // The game saves its players, and not its rooms.
    ["push anchor", "hatch"],
    ["down", "kipper"],
    ["take kipper", "You take a kipper."],
    ["up", "An open hatch"],
    ["west", "The jetty"],
    ["north", "keeper"],
    ["give kipper to keeper", "Fed the keeper: 15 points"],
    ["unlock chest with key", "You unlock"],
    ["open chest", "You open"],
    ["take oil from chest", "Found the oil: 15 points"],
    ["up", "The lantern room"],
    ["light lamp", "100 of 100"],
  );
  await see(page, "You have won!");
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  const field = await page.getByRole("textbox").boundingBox();
  expect(field.y + field.height).toBeLessThanOrEqual(device.viewport.height);
  expect(requests.filter((url) => url !== address && !url.startsWith("blob:"))).toEqual([]);
});

test("the log has the builder's code, and a builder has hashes, encodings and errors with their lines", async () => {
  const page = await newPage();
  await page.goto(address);
  await see(page, "Name:");
  const [, code] = /your name: (\w+)/.exec(await logOf(page));
  await play(
    page,
    [code, "That is the code."],
    ...JOINING,
    ['eval md5("abc")', "900150983cd24fb0d6963f7d28e17f72"],
    ['eval to_array(to_bytes("€", "CP1252"))[0] + 1000', "1128"],
    ["eval int zero; return 1 / zero;", "eval.c:3: Division by zero"],
  );
});

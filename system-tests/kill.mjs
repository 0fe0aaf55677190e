#!/usr/bin/env node
// Kills a server that does nothing but save, again and again, and has each new one check every save file.
// Usage: kill.mjs [KILLS]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const LONGEST_LIFE_MS = 60;

const MASTER = `
#define FILES 5
#define ITEMS 4000
int first, last;
string *items;

mixed valid_read() { return 1; }
mixed valid_write() { return 1; }
string get_root_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string creator_file() { return "root"; }

void save(int round) {
  first = last = round;
  items = allocate(ITEMS, "the spoils of round " + round);
  save_object("/players/" + round % FILES);
}

int is_whole(int file) {
  first = -1;
  last = -2;
  items = 0;
  return !catch(restore_object("/players/" + file)) && first == last && sizeof(items) == ITEMS;
}

void flag(string word) {
  int whole;
  for (int file = 0; file < FILES; file++) {
    if (word == "first") save(file);
    whole += is_whole(file);
  }
  debug_message("damaged: " + (FILES - whole) + "\\n");
  for (int round = 0; ; round++) save(round);
}
`;

const kills = Number(process.argv[2] ?? 200);
if (!(kills > 0)) {
  console.error("Usage: kill.mjs [KILLS]");
  process.exit(2);
}

const lpcc = fileURLToPath(new URL("../scripts/lpcc.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "lpcc-kill-"));
const players = join(folder, "lib", "players");
mkdirSync(players, { recursive: true });
writeFileSync(join(folder, "lib", "master.c"), MASTER);
writeFileSync(join(folder, "config"), "mudlib directory : lib\nmaster file : /master\n");

/** Resolves with the number of damaged or missing saves that this server found when it started. */
async function liveAndDie(word) {
  const server = spawn(process.execPath, [lpcc, "run", "--offline", "config", `-f${word}`], { cwd: folder });
  let output = "";
  let damaged;
  const read = (text) => {
    output += text;
    damaged ??= /damaged: (\d+)/.exec(output)?.[1];
    if (damaged !== undefined) setTimeout(() => server.kill("SIGKILL"), Math.random() * LONGEST_LIFE_MS);
  };
  server.stdout.on("data", read);
  server.stderr.on("data", read);
  const [, signal] = await once(server, "close");
  if (signal !== "SIGKILL") throw new Error(`The server ended by itself:\n${output}`);
  return Number(damaged);
}

try {
  let damaged = await liveAndDie("first");
  let interruptedWrites = 0;
  for (let kill = 0; kill < kills; kill++) {
    if (readdirSync(players).some((name) => !name.endsWith(".o"))) interruptedWrites++;
    damaged += await liveAndDie("again");
  }
  console.log(
    `${kills} kills, ${interruptedWrites} of which left a temporary file: ${damaged} damaged or missing saves`,
  );
  process.exitCode = damaged === 0 ? 0 : 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true, force: true });
}

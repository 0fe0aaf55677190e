// Runs cases on one driver, and starts it again whenever a case takes it down.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { MARK, writeMudlib } from "./mudlib.mjs";

export const LPCC = [
  process.execPath,
  fileURLToPath(new URL("../../scripts/lpcc.js", import.meta.url)),
  ...["run", "--offline", "--out-dir", "../dist"],
];

/** The last note of a case in which the driver died or hung. */
export const CRASHED = "crashed";

const SILENCE_LIMIT_MS = 60_000;

export class StartFailure extends Error {}

/** What each case noted, by its number, in one life of the driver. */
async function runOnce([command, ...args], cwd, tidy = (note) => note) {
  // Neither driver may depend on the machine's time zone or locale.
  const env = { ...process.env, TZ: "UTC", LC_ALL: "C.UTF-8" };
  const driver = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const watchdog = setTimeout(() => {
    console.log(`${command} was silent for ${SILENCE_LIMIT_MS / 1000} seconds, and is killed.`);
    driver.kill("SIGKILL");
  }, SILENCE_LIMIT_MS);
  const notes = new Map();
  let unfinished;
  let bootLog = "";
  const log = (text) => {
    if (notes.size === 0) bootLog += text;
  };
  const read = (line) => {
    if (!line.startsWith(MARK)) return log(`${line}\n`);
    watchdog.refresh();
    const note = line.slice(MARK.length);
    if (note.startsWith("case ")) {
      unfinished = [];
      notes.set(Number(note.slice("case ".length)), unfinished);
    } else if (note === "end") unfinished = undefined;
    else unfinished?.push(tidy(note));
  };
  for (const stream of [driver.stdout, driver.stderr]) createInterface(stream).on("line", read);
  await once(driver, "close").catch((error) => log(error.message));
  clearTimeout(watchdog);
  if (notes.size === 0) throw new StartFailure(`${command} ran no case in ${cwd}:\n${bootLog}`);
  unfinished?.push(CRASHED);
  return notes;
}

/** What each of the cases noted, by its number. Each start of the driver gets a fresh mudlib. */
export async function runCases(command, setting, cases) {
  const notes = new Map();
  while (notes.size < cases.size) {
    const scratch = mkdtempSync(join(tmpdir(), "lpcc-differential-"));
    const mudlib = join(scratch, "mudlib");
    const args = writeMudlib(mudlib, setting, new Map([...cases].filter(([number]) => !notes.has(number))));
    for (const [number, noted] of await runOnce([...command, ...args], mudlib, setting.suite.tidy))
      notes.set(number, noted);
    rmSync(scratch, { recursive: true });
  }
  return notes;
}

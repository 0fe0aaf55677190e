// Runs cases on one driver, and starts it again whenever a case takes it down.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, fstatSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { MARK, writeMudlib } from "./mudlib.mjs";

/** The command that runs lpcc for a suite. */
export const lpccFor = ({ nodeOptions = [] }) => [
  process.execPath,
  ...nodeOptions,
  fileURLToPath(new URL("../../scripts/lpcc.js", import.meta.url)),
  ...["run", "--offline", "--out-dir", "../dist"],
];

/** The last note of a case in which the driver died or hung. */
export const CRASHED = "crashed";

const SILENCE_LIMIT_MS = 30_000;
/** A mudlib notes "late" if the driver has fallen behind the clock, and is then started again. */
const MOST_LATE_STARTS = 10;

export class StartFailure extends Error {}

/**
 * All that a driver prints until it ends. That goes to a file: once a pipe is full, Node holds back the rest until the
 * execution is over, and a long batch would look like a hang.
 */
async function outputOf([command, ...args], cwd) {
  const log = join(cwd, "../output.log");
  const output = openSync(log, "a");
  // Neither driver may depend on the machine's time zone or locale.
  const env = { ...process.env, TZ: "UTC", LC_ALL: "C.UTF-8" };
  const driver = spawn(command, args, { cwd, env, stdio: ["ignore", output, output] });
  let printed = 0;
  const watchdog = setInterval(() => {
    const { size } = fstatSync(output);
    if (size === printed) {
      console.log(`${command} was silent for ${SILENCE_LIMIT_MS / 1000} seconds, and is killed.`);
      driver.kill("SIGKILL");
    }
    printed = size;
  }, SILENCE_LIMIT_MS);
  await once(driver, "close").catch((error) => writeSync(output, error.message));
  clearInterval(watchdog);
  closeSync(output);
  return readFileSync(log, "utf8");
}

/** What each case noted, by its number, in one life of the driver. */
async function runOnce(command, cwd, tidy = (note) => note) {
  const output = await outputOf(command, cwd);
  const lines = output.split("\n").filter((line) => line.startsWith(MARK));
  if (lines.length === 0) throw new StartFailure(`${command[0]} ran no case in ${cwd}:\n${output}`);
  const notes = new Map();
  let unfinished;
  for (const line of lines) {
    const note = line.slice(MARK.length);
    if (note.startsWith("case ")) {
      unfinished = [];
      notes.set(Number(note.slice("case ".length)), unfinished);
    } else if (note === "end") unfinished = undefined;
    else if (note === "late") return { notes: new Map(), wasLate: true };
    else unfinished?.push(tidy(note));
  }
  unfinished?.push(CRASHED);
  return { notes, wasLate: false };
}

/** Runs the cases in a fresh mudlib. */
async function runInScratch(command, setting, cases) {
  const scratch = mkdtempSync(join(tmpdir(), "lpcc-differential-"));
  const mudlib = join(scratch, "mudlib");
  const outcome = await runOnce([...command, ...writeMudlib(mudlib, setting, cases)], mudlib, setting.suite.tidy);
  rmSync(scratch, { recursive: true });
  return outcome;
}

/**
 * What each of the cases noted, by its number. Histories run all at once and print at the end, so a crash or a missed
 * second spoils them all. They are then run in halves, until the one that crashes is alone or the driver keeps up.
 */
export async function runCases(command, setting, cases, lateStarts = 0) {
  const { notes, wasLate } = await runInScratch(command, setting, cases);
  const left = [...cases].filter(([number]) => !notes.has(number));
  if (cases.size === 1 && left.length === 1) {
    if (!wasLate) return new Map([[left[0][0], [CRASHED]]]);
    if (lateStarts === MOST_LATE_STARTS) throw new StartFailure(`${command[0]} keeps missing a second.`);
    return runCases(command, setting, cases, lateStarts + 1);
  }
  const half = Math.ceil(left.length / 2);
  const parts = notes.size > 0 ? [left] : [left.slice(0, half), left.slice(half)];
  for (const part of parts.filter((part) => part.length > 0)) {
    for (const [number, noted] of await runCases(command, setting, new Map(part))) notes.set(number, noted);
  }
  return notes;
}

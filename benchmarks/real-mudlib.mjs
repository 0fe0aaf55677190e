#!/usr/bin/env node
// Measures real work on a real mudlib: the CPU time of booting, of early play and of warm play, and the memory.
// Linux only.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { TelnetPlayer } from "./telnet-player.mjs";

const USAGE = `Usage: real-mudlib.mjs FOLDER --driver COMMAND... --commands FILE [options]

Each driver runs in a fresh copy of FOLDER. Switch off whatever the mudlib dials out to first.
An uncounted first run fills the caches that a driver keeps outside that copy, so give lpcc an --out-dir elsewhere.
lpcc holds a client to 500 commands a second, so raise connections.commandsPerSecond in FOLDER/lpcc.json.

  --driver COMMAND  starts a server, with no shell; repeat it to compare drivers with the first
  --port N          the telnet port that they open (4000)
  --login FILE      JSON: {"steps": [{"expect": REGEX, "send": LINE, "wait": MILLISECONDS}, ...]}
  --load FILE       commands, one a line, that are sent once and load what is to be loaded
  --commands FILE   commands that are sent over and over
  --count N         how many of them to send (20000): the first quarter is early play, and the second half warm
  --rounds N        how often to run each driver, in turns; the least of each figure is shown (2)
  --echo COMMAND    a command that shows the word put for %s, to tell when a batch is done ("say %s")
  --transcript FILE appends what the game sent, to check that the commands do what they should`;

const BATCH_SIZE = 40;
const MILLISECONDS_PER_JIFFY = 10;
const UNCOUNTED_COMMANDS = 200;
/** A mudlib may treat a file that is as new as the boot as one that has been edited. */
const COPY_AGE_MS = 2000;
/** lpcc finishes writing its caches when it is asked to stop. */
const SHUTDOWN_MS = 5000;

function readOptions() {
  const text = (fallback) => ({ type: "string", default: fallback });
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      driver: { type: "string", multiple: true },
      port: text("4000"),
      login: text(),
      load: text(),
      commands: text(),
      count: text("20000"),
      rounds: text("2"),
      echo: text("say %s"),
      transcript: text(),
    },
  });
  if (positionals.length !== 1 || !values.driver || !values.commands) throw new Error(USAGE);
  const linesOf = (path) => (path ? readFileSync(path, "utf8").split(/\r?\n/).filter(Boolean) : []);
  const cycle = linesOf(values.commands);
  if (cycle.length === 0) throw new Error(`${values.commands} has no commands`);
  return {
    ...values,
    folder: positionals[0],
    login: values.login ? JSON.parse(readFileSync(values.login, "utf8")).steps : [],
    load: linesOf(values.load),
    commands: Array.from({ length: Number(values.count) }, (_, index) => cycle[index % cycle.length]),
  };
}

/** User and system time of all threads. */
function cpuMilliseconds(pid) {
  const status = readFileSync(`/proc/${pid}/stat`, "utf8");
  const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
  return (Number(fields[11]) + Number(fields[12])) * MILLISECONDS_PER_JIFFY;
}

function peakMegabytes(pid) {
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024);
}

async function logIn(player, steps) {
  for (const { wait, expect, send } of steps) {
    if (wait !== undefined) await sleep(wait);
    if (expect !== undefined) await player.expect(new RegExp(expect, "m"));
    if (send !== undefined) player.send([send]);
  }
}

async function play(player, commands, { echo, transcript }) {
  for (let start = 0; start < commands.length; start += BATCH_SIZE) {
    const word = `batch${start}done`;
    player.send([...commands.slice(start, start + BATCH_SIZE), echo.replace("%s", word)]);
    const text = await player.expect(new RegExp(word, "i"));
    if (transcript) appendFileSync(transcript, text, "latin1");
  }
}

async function measure(driver, options) {
  const copy = mkdtempSync(join(tmpdir(), "lpcc-bench-"));
  cpSync(options.folder, copy, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
  await sleep(COPY_AGE_MS);
  const [program, ...args] = driver.split(/\s+/);
  const server = spawn(program, args, { cwd: copy, stdio: ["ignore", "ignore", "inherit"] });
  const player = new TelnetPlayer();
  const figures = {};
  let spent = 0;
  const phase = async (name, work) => {
    await work();
    figures[`${name} (CPU ms)`] = cpuMilliseconds(server.pid) - spent;
    spent += figures[`${name} (CPU ms)`];
  };
  try {
    await once(server, "spawn");
    const isRunning = () => server.exitCode === null && server.signalCode === null;
    await phase("boot", async () => {
      await player.connect(Number(options.port), isRunning);
      // A driver may open its port before it loads the mudlib.
      await player.awaitText();
    });
    await phase("login", () => logIn(player, options.login));
    await phase("load", () => play(player, options.load, options));
    const { commands } = options;
    const [earlyEnd, warmStart] = [commands.length >> 2, commands.length >> 1];
    await phase("early", () => play(player, commands.slice(0, earlyEnd), options));
    await phase("middle", () => play(player, commands.slice(earlyEnd, warmStart), options));
    await phase("warm", () => play(player, commands.slice(warmStart), options));
    return { ...figures, "peak memory (MB)": peakMegabytes(server.pid), "output (kB)": player.bytesReceived >> 10 };
  } finally {
    player.close();
    const deadline = setTimeout(() => server.kill("SIGKILL"), SHUTDOWN_MS);
    if (server.kill("SIGTERM")) await once(server, "close");
    clearTimeout(deadline);
    rmSync(copy, { recursive: true, force: true });
  }
}

function report(drivers, results) {
  for (const [index, driver] of drivers.entries()) console.log(`${index + 1}: ${driver}`);
  const row = (name) => {
    const [first, ...others] = results.map((runs) => Math.min(...runs.map((figures) => figures[name])));
    const speedUp = (time) => (name.includes("CPU") && first > 0 && time > 0 ? ` (${(first / time).toFixed(2)}x)` : "");
    const cells = [first, ...others.map((value) => value + speedUp(value))];
    return name.padEnd(20) + cells.map((cell) => `${cell}`.padStart(18)).join("");
  };
  console.log(Object.keys(results[0][0]).map(row).join("\n"));
  if (drivers.length > 1) console.log("In brackets is the speed-up over the first driver.");
}

try {
  const options = readOptions();
  const uncounted = { ...options, commands: options.commands.slice(0, UNCOUNTED_COMMANDS), transcript: undefined };
  for (const driver of options.driver) await measure(driver, uncounted);
  const results = options.driver.map(() => []);
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const [index, driver] of options.driver.entries()) results[index].push(await measure(driver, options));
  }
  report(options.driver, results);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}

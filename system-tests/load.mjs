#!/usr/bin/env node
// Plays many scripted players against running servers of any kind, and reports losses and reply times.
import { readFileSync } from "node:fs";
import { createConnection } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";

const USAGE = `Usage: load.mjs SCRIPT --port N [--port N ...] [--host ADDRESS] [--players N] [--seconds N] [--rate N]

Each port gets the same players at the same time. --rate is commands a second for each player.
SCRIPT is JSON, in which {name} stands for the player's name and "expect" is a regular expression:
  { "login":    [{ "expect": "name: ", "send": "{name}" }, { "expect": "Welcome" }],
    "commands": [{ "send": "score", "expect": "points" }] }`;

const PATIENCE_MS = 60_000;
const LOGINS_AT_ONCE = 10;
const KEPT_CHARACTERS = 20_000;

class Player {
  isConnected = true;
  #text = "";
  #onText = () => {};

  constructor(host, port, name) {
    this.name = name;
    this.socket = createConnection({ host, port, noDelay: true }).setEncoding("latin1");
    this.socket.on("error", () => {});
    this.socket.on("data", (text) => {
      this.#text = this.#text.slice(-KEPT_CHARACTERS) + text;
      this.#onText();
    });
    this.socket.on("close", () => {
      this.isConnected = false;
      this.#onText();
    });
  }

  send(line) {
    this.socket.write(`${line.replaceAll("{name}", this.name)}\r\n`);
  }

  /** Resolves with whether the pattern came. */
  expect(pattern) {
    return new Promise((resolve) => {
      const finish = (hasCome) => {
        clearTimeout(timeout);
        this.#onText = () => {};
        resolve(hasCome);
      };
      const timeout = setTimeout(finish, PATIENCE_MS, false);
      this.#onText = () => {
        const match = pattern.exec(this.#text);
        if (match) this.#text = this.#text.slice(match.index + match[0].length);
        if (match || !this.isConnected) finish(match !== null);
      };
      this.#onText();
    });
  }

  async logIn(steps) {
    for (const { expect, send } of steps) {
      if (expect && !(await this.expect(expect))) {
        throw new Error(`${this.name} never saw ${expect} while logging in, but:\n${this.#text.slice(-500)}`);
      }
      if (send !== undefined) this.send(send);
    }
  }
}

/** Mudlibs take only letters. */
function nameOf(number) {
  return `bot${number
    .toString(26)
    .padStart(4, "0")
    .replace(/./g, (digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)))}`;
}

async function logInAll(host, port, count, steps) {
  const players = [];
  const logInNext = async () => {
    while (players.length < count) {
      const player = new Player(host, port, nameOf(players.length));
      players.push(player);
      await player.logIn(steps);
    }
  };
  await Promise.all(Array.from({ length: LOGINS_AT_ONCE }, logInNext));
  return players;
}

/** The time that a command waits for the reply to the one before counts as its own, so a stall is not hidden. */
async function play(player, commands, { start, interval, rounds }, replyTimes) {
  for (let round = 0; round < rounds; round++) {
    const due = start + round * interval;
    const isBehind = performance.now() > due;
    if (!isBehind) await sleep(due - performance.now());
    const { send, expect } = commands[round % commands.length];
    const sent = isBehind ? due : performance.now();
    player.send(send);
    if (await player.expect(expect)) replyTimes.push(performance.now() - sent);
  }
}

function summarize(port, players, rounds, replyTimes) {
  const sorted = Float64Array.from(replyTimes).sort();
  const percentile = (share) => Number(sorted[Math.ceil(sorted.length * share) - 1]?.toFixed(2));
  return {
    port,
    commands: players.length * rounds,
    lostCommands: players.length * rounds - sorted.length,
    lostConnections: players.filter(({ isConnected }) => !isConnected).length,
    medianMs: percentile(0.5),
    p99Ms: percentile(0.99),
    maxMs: percentile(1),
  };
}

function readScript(path) {
  const { login = [], commands } = JSON.parse(readFileSync(path, "utf8"));
  if (!commands?.length || !commands.every(({ send, expect }) => send !== undefined && expect)) {
    throw new Error(`${path}: "commands" must list steps that each have "send" and "expect"`);
  }
  const compile = (steps) => steps.map(({ send, expect }) => ({ send, expect: expect && new RegExp(expect, "m") }));
  return { login: compile(login), commands: compile(commands) };
}

async function main() {
  const text = (initial) => ({ type: "string", default: initial });
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: "string", multiple: true, default: [] },
      host: text("127.0.0.1"),
      players: text("100"),
      seconds: text("60"),
      rate: text("1"),
    },
  });
  const ports = values.port.map(Number);
  const [count, seconds, rate] = [values.players, values.seconds, values.rate].map(Number);
  if (positionals.length !== 1 || ports.length === 0 || ![...ports, count, seconds, rate].every((number) => number > 0))
    throw new Error(USAGE);
  const { login, commands } = readScript(positionals[0]);
  const crowds = await Promise.all(ports.map((port) => logInAll(values.host, port, count, login)));
  console.error(`${count} players are in; playing for ${seconds} seconds`);

  const [begin, interval, rounds] = [performance.now() + 1000, 1000 / rate, Math.ceil(seconds * rate)];
  const results = await Promise.all(
    crowds.map(async (players, at) => {
      const replyTimes = [];
      const startOf = (index) => begin + (interval * (index + at / ports.length)) / count;
      await Promise.all(
        players.map((player, index) => play(player, commands, { start: startOf(index), interval, rounds }, replyTimes)),
      );
      return summarize(ports[at], players, rounds, replyTimes);
    }),
  );
  console.table(results);
  return results.every(({ lostCommands, lostConnections }) => lostCommands + lostConnections === 0);
}

try {
  process.exit((await main()) ? 0 : 1);
} catch (error) {
  console.error(error.message);
  process.exit(2);
}

import { createConnection } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 300_000;
const RETRY_MS = 20;
const SHOWN_ON_FAILURE = 1500;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the escape sequences of a terminal.
const NOT_TEXT = /\xff\xfa[\s\S]*?\xff\xf0|\xff[\xfb-\xfe].|\xff.|\x1b\[[0-9;]*[A-Za-z]|\r/gs;

function tryToConnect(port) {
  return new Promise((resolve) => {
    const socket = createConnection({ host: "127.0.0.1", port, noDelay: true });
    socket.once("connect", () => resolve(socket));
    socket.on("error", () => resolve(undefined));
  });
}

/** A scripted player on this machine's loopback. It answers no telnet negotiation. */
export class TelnetPlayer {
  bytesReceived = 0;
  #socket;
  #unread = "";
  #onActivity = () => {};

  /** Keeps trying while the server boots, for as long as `isWorthWaiting` says. */
  async connect(port, isWorthWaiting) {
    while (isWorthWaiting() && !this.#socket) this.#socket = (await tryToConnect(port)) ?? (await sleep(RETRY_MS));
    if (!this.#socket) throw new Error(`the server ended before it opened port ${port}`);
    this.#socket.on("close", () => this.#onActivity());
    this.#socket.on("data", (chunk) => {
      this.bytesReceived += chunk.length;
      this.#unread += chunk.toString("latin1").replace(NOT_TEXT, "");
      this.#onActivity();
    });
  }

  send(lines) {
    this.#socket.write(lines.map((line) => `${line}\r\n`).join(""));
  }

  /** Waits for a match in what has come since the last one, and gives the text up to there. */
  expect(pattern) {
    return new Promise((resolve, reject) => {
      const giveUp = (why) =>
        reject(new Error(`${why} ${pattern}; it ended:\n${this.#unread.slice(-SHOWN_ON_FAILURE)}`));
      const timer = setTimeout(() => giveUp("the game did not send"), PATIENCE_MS);
      this.#onActivity = () => {
        const match = pattern.exec(this.#unread);
        if (!match && !this.#socket.destroyed) return;
        clearTimeout(timer);
        this.#onActivity = () => {};
        if (!match) return giveUp("the connection closed without");
        const end = match.index + match[0].length;
        resolve(this.#unread.slice(0, end));
        this.#unread = this.#unread.slice(end);
      };
      this.#onActivity();
    });
  }

  /** Waits for the game to say anything, and leaves that unread. */
  awaitText() {
    return this.expect(/^(?=\s*\S)/);
  }

  close() {
    this.#socket?.destroy();
  }
}

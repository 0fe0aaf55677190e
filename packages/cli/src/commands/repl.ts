import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { ProjectOptions } from "@lpcc/driver-contract";
import { isUnfinished, Session } from "@lpcc/launcher/repl";
import { userCacheFolder } from "@lpcc/project/cache-folder";
import { EXIT, say } from "../exit.ts";
import { placeToEvaluate, printEvaluation, printOutput } from "./eval.ts";

const HISTORY_FILE = join(userCacheFolder(), ".repl-history");
const HISTORY_LINES = 1000;
const HELP = "type LPC; Tab completes a name, Ctrl-C drops the input, and Ctrl-D leaves";

/** Input that is no terminal gets no prompts and no history, and its errors decide the exit status. */
export async function repl(mudlib: string | undefined, flags: ProjectOptions): Promise<number> {
  const session = await Session.open(await placeToEvaluate("repl", mudlib, flags));
  const terminal = process.stdin.isTTY === true;
  const reader = createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    history: terminal ? readHistory() : [],
    historySize: HISTORY_LINES,
    completer(line: string): [string[], string] {
      const start = /\w*$/.exec(line)?.[0] ?? "";
      return [session.namesStartingWith(start), start];
    },
  });
  let status: number = EXIT.success;
  let lines: string[] = [];
  let hasLeft = false;
  const prompt = (): void => {
    reader.setPrompt(lines.length > 0 ? "... " : "> ");
    if (terminal) reader.prompt();
  };
  const evaluate = (): void => {
    const text = lines.join("\n");
    lines = [];
    const word = text.trim();
    // A variable of such a name comes first.
    const command = /^\.?(exit|quit|help)$/.exec(word)?.[1];
    if (command && !session.namesStartingWith(word).includes(word)) {
      if (command === "help") say(HELP);
      else hasLeft = true;
    } else if (word !== "") status = Math.max(status, printEvaluation(session.evaluate(text)));
  };
  session.scratch.onLateOutput((output) => {
    printOutput(output);
    if (terminal) reader.prompt(true);
  });
  reader.on("history", writeHistory);
  reader.on("SIGINT", () => {
    lines = [];
    reader.write("", { ctrl: true, name: "e" });
    reader.write("", { ctrl: true, name: "u" });
    prompt();
  });
  reader.on("line", (line) => {
    // Lines that came in one piece with `exit` are still delivered.
    if (hasLeft) return;
    lines.push(line);
    if (!isUnfinished(lines.join("\n"))) evaluate();
    if (hasLeft) reader.close();
    else prompt();
  });
  if (terminal) say(HELP);
  prompt();
  await once(reader, "close");
  evaluate();
  if (terminal) process.stdout.write("\n");
  else await session.scratch.settled();
  return terminal ? EXIT.success : status;
}

/** Newest first. */
function readHistory(): string[] {
  try {
    return readFileSync(HISTORY_FILE, "utf8").split("\n");
  } catch {
    return [];
  }
}

function writeHistory(history: readonly string[]): void {
  try {
    mkdirSync(userCacheFolder(), { recursive: true });
    writeFileSync(HISTORY_FILE, history.join("\n"), { mode: 0o600 });
  } catch {
    // The prompt works without a history.
  }
}

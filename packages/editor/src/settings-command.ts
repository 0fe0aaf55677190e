import type { CommandLine } from "./command-line.ts";
import { refuse } from "./failure.ts";
import type { EditorSession } from "./session.ts";

import { setupBits } from "./style.ts";

const longestWord = 15;

/** The `set` command, from after its first two letters. */
export function configure(session: EditorSession, line: CommandLine): void {
  const { host, style } = session;
  if (line.read(/^(?:t|(?=[ \t]|$))/) === undefined) refuse("syntax");
  const settings = Object.entries(style.settings);
  if (line.rest === "") {
    const states = settings.map(([name, bit]) => `${name}:${session.switchWord(bit)} `);
    host.print(`ed version ${style.version}\n${states.join("")}\nshiftwidth:${session.shiftWidth}\n`);
    return;
  }

  line.skipBlanks();
  const word = line.read(/^[^ \t]*/) ?? "";
  const setting = settings.find(([name]) => word === name || word === `no${name}`);
  if (setting) {
    const [name, bit] = setting;
    session.setup = word === name ? session.setup | bit : session.setup & ~bit;
  } else if (word === "shiftwidth") {
    session.shiftWidth = Number(line.read(/^[ \t]*\d/) ?? refuse("badSetting"));
  } else if (word.length > longestWord) {
    host.print("Too long argument to 'set'!\n");
  } else if (word !== "save" || session.restricted || !host.saveSetup(session.setup & setupBits)) {
    refuse("badSetting");
  }
}

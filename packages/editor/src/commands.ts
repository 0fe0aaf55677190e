import type { CommandLine } from "./command-line.ts";
import { refuse, refusingAs } from "./failure.ts";
import { fileCommands } from "./files.ts";
import { helpCommand } from "./help.ts";
import { searchCommands } from "./search-commands.ts";
import type { EditorSession } from "./session.ts";
import { type Command, EditorSetting } from "./style.ts";

function append(session: EditorSession, line: CommandLine, after: number, invertsIndent = false): void {
  line.expectEnd();
  line.expectAtMost(1);
  if (line.isGlobal) refuse("syntax");
  const indents = session.has(EditorSetting.autoindent) !== invertsIndent;
  session.startAppending(after, indents ? session.buffer.textAt(line.from) : undefined);
}

function destination(session: EditorSession, line: CommandLine): number {
  const number = line.address() ?? refuse("failed");
  return number > session.buffer.last ? refuse("badLine") : number;
}

/** The command without a letter: shows the line that it names, or else the next one. */
export const goToLine: Command = {
  usage: "[line]",
  help: "Show a line, or the next one.",
  run(session, line) {
    const { buffer } = session;
    if (line.addressCount === 0 && buffer.current === buffer.last) refuse("endOfFile");
    buffer.current = line.addressCount === 0 ? buffer.current + 1 : line.to;
    if (!line.isGlobal) session.print(buffer.current);
  },
};

const printCommand: Command = {
  usage: "[range]p",
  help: "Show lines.",
  run(session, line) {
    line.expectEnd();
    const { from, to } = line.range();
    session.print(from, to);
  },
};

/** The commands that work alike in both drivers. */
export const commonCommands: Readonly<Record<string, Command>> = {
  "": goToLine,
  "=": {
    usage: "[line]=",
    help: "Show the number of a line.",
    run: (session, line) => session.host.print(`${line.to}\n`),
  },
  a: {
    usage: "[line]a",
    help: "Add text after a line.",
    run: (session, line) => append(session, line, line.from),
  },
  A: {
    usage: "[line]A",
    help: "Add text after a line, with autoindent switched over.",
    run: (session, line) => append(session, line, line.from, true),
  },
  i: {
    usage: "[line]i",
    help: "Add text before a line.",
    run: (session, line) => append(session, line, session.buffer.around(line.from, -1)),
  },
  c: {
    usage: "[range]c",
    help: "Replace lines with new text.",
    run(session, line) {
      if (line.rest !== "" || line.isGlobal) refuse("syntax");
      const { from, to } = line.range();
      const [first] = session.buffer.remove(from, to);
      session.startAppending(from - 1, session.has(EditorSetting.autoindent) ? first.text : undefined);
    },
  },
  d: {
    usage: "[range]d",
    help: "Delete lines.",
    run(session, line) {
      const { buffer } = session;
      line.expectEnd();
      const { from, to } = line.range();
      buffer.remove(from, to);
      buffer.current = Math.min(from, buffer.last);
      session.changed = true;
      if (session.has(session.style.printsAfterDelete)) session.print(buffer.current);
    },
  },
  j: {
    usage: "[range]j",
    help: "Join lines into one.",
    run(session, line) {
      const { buffer } = session;
      const { from } = line;
      const to = line.addressCount > 0 ? line.to : from + 1;
      if (line.rest !== "" || from <= 0 || from > to) refuse("syntax");
      if (to > buffer.last) refuse("badRange");
      buffer.current = from;
      if (from === to) return;
      buffer.replace(from, to, buffer.texts(from, to).join(""));
      session.changed = true;
    },
  },
  k: {
    usage: "[line]k letter",
    help: "Mark a line, so that 'letter names it.",
    run(session, line) {
      line.skipBlanks();
      const letter = line.read(/^[a-z]/) ?? refuse("badMark");
      if (/^[^ \t]/.test(line.rest)) refuse("syntax");
      session.marks.set(letter, line.from);
    },
  },
  l: {
    usage: "[range]l",
    help: "Show lines with their control characters and ends.",
    run(session, line) {
      line.expectEnd();
      const { from, to } = line.range();
      session.print(from, to, true);
    },
  },
  m: {
    usage: "[range]m line",
    help: "Move lines to after another.",
    run(session, line) {
      const after = destination(session, line);
      const { from, to } = line.range(session.buffer.current);
      if (after >= from && after <= to) refuse("badRange");
      session.buffer.move(from, to, after);
      session.changed = true;
    },
  },
  t: {
    usage: "[range]t line",
    help: "Copy lines to after another.",
    run(session, line) {
      const after = refusingAs("badDestination", () => destination(session, line));
      const { from, to } = line.range(session.buffer.current);
      session.buffer.insert(after, session.buffer.texts(from, to));
      session.changed = true;
    },
  },
  p: printCommand,
  P: printCommand,
  ...searchCommands,
  ...fileCommands,
  h: helpCommand,
  H: helpCommand,
};

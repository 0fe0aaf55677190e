import {
  type Command,
  commonCommands,
  type EditorSession,
  EditorSetting,
  type EditorStyle,
  type FailureReason,
  indentCode,
  refuse,
  substitute,
} from "@lpcc/editor";
import { tabCommand } from "./tabs.ts";

const tabIndent = 0x400;
const smallNumbers = 0x800;
/** Not a setting that can be stored: `n` switches it along with the line numbers. */
const reportsReading = 0x1000;

const failureMessages: Partial<Record<FailureReason, string>> = {
  unsavedChanges: "File has been changed.",
  badSetting: "`set' command failed.",
};

function pageCommand(letter: string, span: number): Command {
  return {
    usage: `[line]${letter}[.|-|+]`,
    help: `Show ${span + 1} lines from, around or before a line.`,
    run(session, line) {
      const direction = line.read(/^(?:[-+.]|$)/);
      if (direction === undefined) return;
      const { current } = session.buffer;
      const before = direction === "-" ? span : direction === "." ? (span + 1) / 2 : 0;
      const continues = before === 0 && current !== 1 && session.previousCommand.toLowerCase() === "z";
      const { from } = line.range(continues ? current + 1 : current);
      session.print(from - before, from - before + span);
    },
  };
}

const ownCommands: Readonly<Record<string, Command>> = {
  n: {
    usage: "n",
    help: "Switch line numbers and line ends on or off.",
    run(session) {
      const both = EditorSetting.number | EditorSetting.list;
      session.setup =
        (session.has(EditorSetting.number) ? session.setup & ~both : session.setup | both) ^ reportsReading;
      session.host.print(`number ${session.switchWord(both)}, list ${session.switchWord(both)}\n`);
    },
  },
  I: {
    usage: "[range]I",
    help: "Indent the whole file, or a range, as LPC.",
    run(session, line) {
      const range = line.range(1, session.buffer.last);
      line.expectEnd();
      if (line.addressCount === 0) session.host.print("Indenting entire code...\n");
      const isComplete = indentCode(session, range, { usesTabs: session.has(tabIndent), indentsCases: false });
      session.host.print(isComplete ? "Done indenting.\n" : "Indention halted.\n");
    },
  },
  M: {
    usage: "[range]M",
    help: "Remove the carriage returns at line ends.",
    run(session, line) {
      const range = line.range(1, session.buffer.last);
      line.expectEnd();
      substitute(session, range, { pattern: session.host.compile("\r$", false) ?? refuse("failed"), template: "" });
    },
  },
  T: tabCommand,
  z: pageCommand("z", 21),
  Z: pageCommand("Z", 41),
};

function label(session: EditorSession, number: number, longForm: string): string {
  return session.has(smallNumbers) ? `${`${number}`.padStart(3)} ` : longForm.padStart(8);
}

export const editorStyle: EditorStyle = {
  version: "0.6",
  commands: { ...commonCommands, ...ownCommands },
  settings: { ...EditorSetting, tabindent: tabIndent, smallnumber: smallNumbers },
  defaultSetup: EditorSetting.eightbit | tabIndent | 4,
  printsAfterDelete: EditorSetting.print,
  clampsAddresses: false,
  failedSearchStays: false,
  switchWords: { on: "ON", off: "OFF" },
  failureMessage: (reason) => failureMessages[reason] ?? "Unrecognized or failed command.",
  showLine(session, number, listing) {
    const text = session.buffer.textAt(number).replace(/[^ -\uffff]/g, (control) => {
      return control === "\t" && !listing ? control : `^${String.fromCharCode(control.charCodeAt(0) | 0x40)}`;
    });
    return (
      (session.has(EditorSetting.number) ? label(session, number, `${number} `) : "") + text + (listing ? "$" : "")
    );
  },
  appendLabel: (session, number) => label(session, number, `${number}. `),
  reportsReading: (session) => session.has(reportsReading),
  helpPageLength: () => 22,
  fileMessages: {
    name: (path) => path || "<no file>",
    writing: (path) => `"${path}" `,
    unreadable: (path, alreadyNamed) => `${alreadyNamed ? "" : `"${path}" `} isn't readable.\n`,
    unwritable: () => " can't be opened for writing!\n",
  },
};

import { hasOption, type Profile } from "@lpcc/dialects";
import {
  type Command,
  commonCommands,
  EditorSetting,
  type EditorStyle,
  type FailureReason,
  goToLine,
  indentCode,
} from "@lpcc/editor";
import { codecOf } from "../text/codec.ts";

const printsDeletion = 0x400;
const verbose = 0x800;

const failureMessages: Readonly<Record<FailureReason, string>> = {
  failed: "Failed command.",
  unknownCommand: "Unrecognized command.",
  syntax: "Bad command syntax.",
  badRange: "Bad line range.",
  badLine: "Bad line number.",
  rangeNotAllowed: "Cannot use ranges with that command.",
  addressNotAllowed: "Cannot use lines or ranges with that command.",
  badDestination: "Bad destination for move or copy.",
  badMark: "A mark must be in the range 'a to 'z.",
  badPattern: "Bad pattern in search and replace.",
  badReplacement: "Bad replacement in search and replace.",
  noSubstitution: "string substitution failed.",
  searchFailed: "Search failed.",
  endOfFile: "End of file.",
  unsavedChanges: "To quit without saving: Q\nSave and quit: x",
  badSetting: "`set' command failed.",
  badFile: "File command failed.",
  restricted: "That command is restricted.",
};

/** A page runs from its first line to `extra` more than the screen has. Each - or further + moves by a page. */
function pageCommand(letter: string, extra: number, centred: readonly [number, number]): Command {
  return {
    usage: `[line]${letter}[.|-|+]`,
    help: `Show a ${extra > 0 ? "long " : ""}page from, around or before a line.`,
    run(session, line) {
      const { from } = line.range();
      const span = session.screenLines + extra;
      const half = session.screenLines >> 1;
      const signs = line.read(/^(?:-+|\++|\.|$)/);
      if (signs === ".") return session.print(from - half - centred[0], from + half + centred[1]);
      if (signs === undefined) return;
      const first =
        signs[0] === "-" ? Math.max(from - span * signs.length, 1) : from + span * Math.max(signs.length - 1, 0);
      session.print(first, first + span);
    },
  };
}

function ownCommands(profile: Profile): Record<string, Command> {
  return {
    "": {
      ...goToLine,
      run(session, line) {
        if (line.addressCount < 2) return goToLine.run(session, line);
        const { from, to } = line.range();
        session.print(from, to);
      },
    },
    o: { ...commonCommands.a, usage: "[line]o" },
    O: { ...commonCommands.i, usage: "[line]O" },
    n: {
      usage: "n",
      help: "Switch line numbers on or off.",
      run(session, line) {
        line.expectEnd();
        session.setup ^= EditorSetting.number;
        const [number, list] = [EditorSetting.number, EditorSetting.list].map((bit) => session.switchWord(bit));
        session.host.print(`number ${number}, list ${list}\n`);
      },
    },
    I: {
      usage: "I",
      help: "Indent the whole file as LPC.",
      run(session, line) {
        line.expectAtMost(0);
        line.expectEnd();
        session.host.print("Indenting entire code...\n");
        const options = {
          usesTabs: hasOption(profile, "ED_USE_TABS"),
          indentsCases: hasOption(profile, "ED_INDENT_CASE"),
        };
        const isComplete = indentCode(session, { from: 1, to: session.buffer.last }, options);
        session.host.print(isComplete ? "Indentation complete.\n" : "Indentation halted.\n");
      },
    },
    z: pageCommand("z", -2, [0, -1]),
    Z: pageCommand("Z", 3, [2, 2]),
  };
}

export function editorStyle(profile: Profile): EditorStyle {
  const tabWidth = Number(profile.options.ED_TAB_WIDTH) || 8;
  return {
    version: "6.1",
    editsBytes: codecOf(profile).isBytes,
    commands: { ...commonCommands, ...ownCommands(profile) },
    settings: { ...EditorSetting, dprint: printsDeletion, verbose },
    defaultSetup: EditorSetting.eightbit | ((Number(profile.options.ED_INDENT_SPACES) || 4) & 0xf),
    printsAfterDelete: printsDeletion,
    clampsAddresses: true,
    failedSearchStays: true,
    switchWords: { on: "on", off: "off" },
    failureMessage: (reason) => failureMessages[reason],
    showLine(session, number, listing) {
      let shown = session.has(EditorSetting.number) ? `${number}`.padStart(3).padEnd(5) : "";
      for (const character of session.buffer.textAt(number)) {
        if (character === "\t") shown += " ".repeat(tabWidth - (shown.length % tabWidth));
        else if (character < " " || character === "\x7f")
          shown += `^${String.fromCharCode(character.charCodeAt(0) ^ 0x40)}`;
        else shown += character;
      }
      return listing ? `${shown}$` : shown;
    },
    appendLabel: (_, number) => `${`${number}`.padStart(6)}. `,
    reportsReading: (session) => session.has(verbose),
    helpPageLength: (session) => session.screenLines - 1,
    fileMessages: {
      name: (path) => `/${path}`,
      writing: (path) => `"/${path}" `,
      unreadable: (path) => `${path} isn't readable.\n`,
      unwritable: (path) => `${path} can't be opened for writing!\n`,
    },
  };
}

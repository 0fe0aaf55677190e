import { bytesAsText } from "@lpcc/data";
import { concatBytes, encodeUtf8, succeeds } from "@lpcc/host";
import type { CommandLine, LineRange } from "./command-line.ts";
import { refuse } from "./failure.ts";
import type { EditorSession } from "./session.ts";
import { type Command, EditorSetting } from "./style.ts";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function decode(session: EditorSession, bytes: Uint8Array): string {
  if (session.style.editsBytes) return bytesAsText(bytes);
  try {
    return session.host.characters.admit(strictUtf8.decode(bytes));
  } catch {
    session.isLatin1 = true;
    return bytesAsText(bytes);
  }
}

function encode(session: EditorSession, text: string): Uint8Array {
  if (!session.isLatin1 && !session.style.editsBytes) return encodeUtf8(text);
  return concatBytes(
    Array.from(text, (character) =>
      character > "\xff" ? encodeUtf8(character) : Uint8Array.of(character.charCodeAt(0)),
    ),
  );
}

export function readInto(session: EditorSession, path: string, after: number): boolean {
  const { host, style } = session;
  const reports = style.reportsReading(session);
  if (reports) host.print(`"${path}" `);
  const content = host.files.read(path);
  if (!content) {
    host.print(style.fileMessages.unreadable(path, reports));
    return false;
  }

  const bytes = content.filter((byte) => byte !== 0);
  const lines = decode(session, session.has(EditorSetting.eightbit) ? bytes : bytes.map((byte) => byte & 0x7f)).split(
    "\n",
  );
  if (lines.at(-1) === "") lines.pop();
  else host.print("[Incomplete last line]\n");
  session.buffer.insert(after, lines);

  const note = (count: number, what: string): string => (count > 0 ? ` [${count} ${what}]` : "");
  const notes =
    note(bytes.filter((byte) => byte > 0x7f).length, "non-ascii") + note(content.length - bytes.length, "nul");
  if (reports) host.print(`${lines.length} lines ${bytes.length} bytes${notes}\n`);
  return true;
}

export function writeLines(session: EditorSession, path: string, { from, to }: LineRange, append: boolean): boolean {
  const { host, style, restricted } = session;
  if (host.announceWrite?.(path, false) === false) return false;
  if (!restricted) host.print(style.fileMessages.writing(path));
  const lines = session.buffer.texts(from, to);
  const content = encode(session, lines.map((text) => `${text}\n`).join(""));
  if (!succeeds(() => (append ? host.files.append(path, content) : host.files.replace(path, content)))) {
    host.print(restricted ? "Couldn't open file for writing!\n" : style.fileMessages.unwritable(path));
    return false;
  }
  if (!restricted) host.print(`${lines.length} lines ${content.length} bytes\n`);
  host.announceWrite?.(path, true);
  return true;
}

/** The path that the rest of the command names, or else the session's own, if the master allows it. */
function resolveArgument(session: EditorSession, line: CommandLine, writing: boolean): string | undefined {
  if (line.rest === "") return session.host.resolvePath(undefined, writing);
  if (!line.read(/^[ \t]+/)) refuse("syntax");
  return session.host.resolvePath(line.read(/^[^ \t]*/), writing);
}

function pathArgument(session: EditorSession, line: CommandLine, writing: boolean): string {
  return resolveArgument(session, line, writing) ?? refuse("badFile");
}

function expectUnrestricted(session: EditorSession): void {
  if (session.restricted) refuse("restricted");
}

function edit(session: EditorSession, line: CommandLine, discardsChanges: boolean): void {
  expectUnrestricted(session);
  line.expectAtMost(0);
  if (session.changed && !discardsChanges) refuse("unsavedChanges");
  const path = pathArgument(session, line, false);
  session.buffer.remove(1, session.buffer.last);
  session.isLatin1 = false;
  readInto(session, path, 0);
  session.path = path;
  session.changed = false;
}

function write(session: EditorSession, line: CommandLine, append: boolean): void {
  if (line.rest !== "") expectUnrestricted(session);
  const path = pathArgument(session, line, true);
  if (!writeLines(session, path, line.range(1, session.buffer.last), append)) refuse("failed");
  session.changed = false;
}

function quit(session: EditorSession, line: CommandLine, discardsChanges: boolean): void {
  if (session.changed && !discardsChanges) refuse("unsavedChanges");
  if (line.rest !== "" || line.isGlobal) refuse("syntax");
  line.expectAtMost(0);
  session.host.close();
}

export const fileCommands: Readonly<Record<string, Command>> = {
  e: {
    usage: "e [file]",
    help: "Edit another file, unless this one has unsaved changes.",
    run: (session, line) => edit(session, line, false),
  },
  E: {
    usage: "E [file]",
    help: "Edit another file, dropping any unsaved changes.",
    run: (session, line) => edit(session, line, true),
  },
  f: {
    usage: "f [file]",
    help: "Show the name of the file, or set it.",
    run(session, line) {
      expectUnrestricted(session);
      line.expectAtMost(0);
      const isQuery = line.rest === "";
      const path = resolveArgument(session, line, false);
      if (isQuery) session.host.print(`${session.style.fileMessages.name(session.path ?? "")}\n`);
      else session.path = path ?? refuse("badFile");
    },
  },
  r: {
    usage: "[line]r [file]",
    help: "Read a file in after a line, or at the end.",
    run(session, line) {
      expectUnrestricted(session);
      line.expectAtMost(1);
      const after = line.addressCount > 0 ? line.to : session.buffer.last;
      if (!readInto(session, pathArgument(session, line, false), after)) refuse("failed");
      session.changed = true;
    },
  },
  w: {
    usage: "[range]w [file]",
    help: "Write everything, or a range, to a file.",
    run: (session, line) => write(session, line, false),
  },
  W: {
    usage: "[range]W [file]",
    help: "Add everything, or a range, to the end of a file.",
    run: (session, line) => write(session, line, true),
  },
  x: {
    usage: "x",
    help: "Write the file and leave the editor.",
    run(session, line) {
      line.expectAtMost(0);
      if (line.rest !== "" || line.isGlobal) refuse("syntax");
      const everything = { from: 1, to: session.buffer.last };
      if (!writeLines(session, pathArgument(session, line, true), everything, false)) refuse("syntax");
      session.host.close();
    },
  },
  q: {
    usage: "q",
    help: "Leave the editor, unless there are unsaved changes.",
    run: (session, line) => quit(session, line, false),
  },
  Q: {
    usage: "Q",
    help: "Leave the editor, dropping any unsaved changes.",
    run: (session, line) => quit(session, line, true),
  },
};

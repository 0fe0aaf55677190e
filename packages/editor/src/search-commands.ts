import type { Pattern } from "@lpcc/regexp";
import { CommandLine, type LineRange } from "./command-line.ts";
import { refuse } from "./failure.ts";
import type { EditorSession } from "./session.ts";
import { configure } from "./settings-command.ts";
import { type Command, EditorSetting } from "./style.ts";

export interface Substitution {
  readonly pattern: Pattern;
  readonly template: string;
  readonly everywhere?: boolean;
  readonly printsEach?: boolean;
}

const controlEscapes: Readonly<Record<string, string>> = { r: "\r", n: "\n", b: "\b", t: "\t" };

/** Resolves the escapes of a replacement, apart from those that refer to the match. */
function readTemplate(typed: string): string {
  return typed.replace(/\\(0[0-7]{0,3}|.)/gs, (sequence, body: string) => {
    if (body[0] === "0") return String.fromCharCode(Number.parseInt(body, 8) & 0xff);
    return /[&1-9\\]/.test(body) ? sequence : (controlEscapes[body] ?? body);
  });
}

function replaceIn(text: string, { pattern, template, everywhere }: Substitution): string | undefined {
  let match = pattern.find(text);
  if (!match) return undefined;
  let result = "";
  let copied = 0;
  while (match) {
    result += text.slice(copied, match.start) + match.expand(template);
    copied = match.end;
    match = everywhere && match.resumeAt <= text.length ? pattern.find(text, match.resumeAt) : undefined;
  }
  return result + text.slice(copied);
}

/** Returns the number of lines that it changed. */
export function substitute(session: EditorSession, { from, to }: LineRange, substitution: Substitution): number {
  const { buffer } = session;
  let changes = 0;
  buffer.current = from - 1;
  for (let remaining = to - from; remaining >= 0; remaining--) {
    const number = ++buffer.current;
    const text = replaceIn(buffer.textAt(number), substitution);
    if (text === undefined) continue;
    buffer.replace(number, number, text);
    session.changed = true;
    changes++;
    if (substitution.printsEach) session.print(buffer.current);
  }
  return changes === 0 && !substitution.everywhere ? refuse("noSubstitution") : changes;
}

function forEachLine(session: EditorSession, line: CommandLine, wanted: boolean): void {
  const { buffer } = session;
  if (line.isGlobal) refuse("unknownCommand");
  const { from, to } = line.range(1, buffer.last);
  const pattern = line.pattern(line.read(/^[!-~]/) ?? refuse("failed"));
  buffer.lines.forEach((candidate, index) => {
    candidate.selected = index >= from - 1 && index < to && pattern?.test(candidate.text) === wanted;
  });
  for (;;) {
    const index = buffer.lines.findIndex((candidate) => candidate.selected);
    if (index < 0) return;
    buffer.lines[index].selected = false;
    buffer.current = index + 1;
    session.execute(new CommandLine(session, line.rest, true));
  }
}

export const searchCommands: Readonly<Record<string, Command>> = {
  g: {
    usage: "[range]g/pattern/command",
    help: "Run a command on each line that matches.",
    run: (session, line) => forEachLine(session, line, true),
  },
  v: {
    usage: "[range]v/pattern/command",
    help: "Run a command on each line that does not match.",
    run: (session, line) => forEachLine(session, line, false),
  },
  s: {
    usage: "[range]s/pattern/text/[g][p]",
    help: "Replace a match: g for all in a line, p to print.",
    run(session, line) {
      if (line.read(/^e/)) return configure(session, line);
      line.skipBlanks();
      const delimiter = line.read(/^./s) ?? "";
      const pattern = line.pattern(delimiter) ?? refuse("badPattern");
      if (line.rest === "") refuse("badReplacement");
      const template = readTemplate(line.delimited(delimiter));
      const everywhere = line.read(/^[ \t]*g/) !== undefined;
      const printsEach = line.read(everywhere ? /^p/ : /^[ \t]*p/) !== undefined;
      const changes = substitute(session, line.range(session.buffer.current), {
        pattern,
        template,
        everywhere,
        printsEach,
      });
      if (changes === 1 && session.has(EditorSetting.print)) session.print(session.buffer.current);
    },
  },
};

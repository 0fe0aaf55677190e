import type { EditorSession } from "./session.ts";
import type { Command } from "./style.ts";

type Topic = Pick<Command, "usage" | "help">;

const otherTopics: Readonly<Record<string, Topic>> = {
  "/": { usage: "/pattern/", help: "As an address: the next line that matches." },
  "?": { usage: "?pattern?", help: "As an address: the previous line that matches." },
  set: { usage: "set [[no]name|shiftwidth N|save]", help: "Show, change or store your settings." },
};

function describe({ usage, help }: Topic): string {
  return `${usage.padEnd(24)} ${help}\n`;
}

function overview(session: EditorSession, topics: readonly Topic[]): string[] {
  const lines = [
    `Help for Ed (version ${session.style.version})\n`,
    "A line is a number, . (current), $ (last) or 'mark, with + or - offsets.\n",
    "A range is two lines with a comma between them. A lone . ends new text.\n",
    "\n",
    ...topics.map(describe),
  ];
  const length = Math.max(session.style.helpPageLength(session), 1);
  return Array.from({ length: Math.ceil(lines.length / length) }, (_, page) =>
    lines.slice(page * length, (page + 1) * length).join(""),
  );
}

export const helpCommand: Command = {
  usage: "h[command]",
  help: "Describe one command, or all.",
  run(session, line) {
    const topics = Object.entries({ ...otherTopics, ...session.style.commands }).filter(([name]) => name !== "");
    const topic = topics.find(([name]) => name === line.rest) ?? topics.find(([name]) => name === line.rest[0]);
    if (topic) session.host.print(describe(topic[1]));
    else session.showPages(overview(session, [...new Set(topics.map(([, one]) => one))]));
  },
};

import { type Command, refuse } from "@lpcc/editor";
import { spaces } from "@lpcc/text/layout";

const defaultTabWidth = 8;

function expandTabs(text: string, tabWidth: number): string {
  return text.split("\t").reduce((line, piece) => line + spaces(tabWidth - (line.length % tabWidth)) + piece);
}

/** Two or more spaces before a tab stop become a tab, and those at the line's end go. */
function insertTabs(text: string, tabWidth: number): string {
  const cells = expandTabs(text, tabWidth).match(new RegExp(`.{1,${tabWidth}}`, "gs")) ?? [];
  return cells
    .map((cell) => (cell.length === tabWidth ? cell.replace(/ {2,}$/, "\t") : cell.replace(/ +$/, "")))
    .join("");
}

export const tabCommand: Command = {
  usage: "[range]T+|-[width]",
  help: "Turn spaces into tabs (+), or tabs into spaces (-).",
  run(session, line) {
    const convert = (line.read(/^[+-]/) ?? refuse("syntax")) === "+" ? insertTabs : expandTabs;
    const tabWidth = Number(line.read(/^\s*\d{1,3}/)) || defaultTabWidth;
    const { from, to } = line.range();
    for (let number = from; number <= to; number++) {
      session.buffer.replace(number, number, convert(session.buffer.textAt(number), tabWidth));
    }
  },
};

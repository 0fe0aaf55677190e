import type { Diagnostic, Location } from "@lpcc/syntax";
import { eastAsianWidth } from "get-east-asian-width";
import { checkoutPath } from "./paths.ts";

const STYLES = { error: "1;31", warning: "1;33", note: "1;36", strong: "1", faint: "2" } as const;
const TAB = "    ";
/** A longer line is cut to the part around the fault. */
const WIDEST_LINE = 160;
/** They follow from a mistake that is shown elsewhere. */
const ONE_LINE_CODES = new Set(["parent-failed"]);

type Paint = (style: keyof typeof STYLES, text: string) => string;

function painterFor({ isTTY }: { readonly isTTY?: boolean }): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const hasColour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTTY && TERM !== "dumb");
  return (style, text) => (hasColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/** Warnings come first, so that the errors are what stays on the screen. */
export function prettyReport(
  diagnostics: readonly Diagnostic[],
  root: string,
  output: { readonly isTTY?: boolean },
): string {
  const paint = painterFor(output);
  const place = ({ path, line, column }: Location): string => `${checkoutPath(root, path)}:${line}:${column}:`;
  const render = ({ severity, code, message, help, location, related }: Diagnostic): string => {
    const heading = `${paint("strong", place(location))} ${paint(severity, `${severity}:`)} ${harmless(message)} ${paint("faint", `[${code}]`)}`;
    if (ONE_LINE_CODES.has(code)) return `${heading}\n`;
    const notes = related.flatMap((note) => [
      `  ${place(note.location)} ${paint("note", "note:")} ${harmless(note.message)}`,
      ...(note.kind === "include" ? [] : excerpt(note.location, "note", paint)),
    ]);
    const advice = help ? [`  ${paint("note", "help:")} ${harmless(help).replaceAll("\n", "\n    ")}`] : [];
    return `${[heading, ...excerpt(location, severity, paint), ...notes, ...advice].join("\n")}\n\n`;
  };
  return diagnostics
    .toSorted((left, right) => right.severity.localeCompare(left.severity))
    .map(render)
    .join("");
}

function excerpt({ line, column, length, sourceLine }: Location, style: keyof typeof STYLES, paint: Paint): string[] {
  if (sourceLine === "") return [];
  const start = sourceLine.length > WIDEST_LINE ? Math.max(0, column - 1 - WIDEST_LINE / 2) : 0;
  const end = start + WIDEST_LINE;
  const shown = (from: number, to: number): string => harmless(sourceLine.slice(from, to).replaceAll("\t", TAB));
  const [cutStart, cutEnd] = [start > 0 ? "..." : "", end < sourceLine.length ? "..." : ""];
  const indent = " ".repeat(widthOf(cutStart + shown(start, column - 1)));
  const carets = "^".repeat(Math.max(1, widthOf(shown(column - 1, Math.min(end, column - 1 + length)))));
  const number = String(line).padStart(5);
  return [
    `${paint("faint", `${number} |`)} ${cutStart}${shown(start, end).trimEnd()}${cutEnd}`,
    `${paint("faint", `${" ".repeat(number.length)} |`)} ${indent}${paint(style, carets)}`,
  ];
}

/** Mudlib sources hold raw escape sequences, which must not reach the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "\ufffd");
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += /\p{M}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

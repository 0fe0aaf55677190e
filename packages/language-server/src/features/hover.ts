import type { Occurrence } from "@lpcc/compiler/inspect";
import { type Hover, type HoverParams, MarkupKind } from "vscode-languageserver";
import { codeBlock, describe } from "../descriptions.ts";
import { toRange } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

const MOST_PROGRAMS_LISTED = 10;
const LONGEST_EXPANSION = 2000;

export const hover: Feature = (connection, workspace) => {
  connection.onHover(workspace.handler(hoverAt));
  return { hoverProvider: true };
};

function hoverAt(view: View, { position }: HoverParams): Hover | null {
  const [occurrence] = view.occurrencesAt(position);
  const value = occurrence && paragraphsOn(view, occurrence).filter(Boolean).join("\n\n");
  return value ? { contents: { kind: MarkupKind.Markdown, value }, range: toRange(occurrence.range) } : null;
}

function paragraphsOn(view: View, occurrence: Occurrence): (string | undefined)[] {
  const symbol = view.resolve(occurrence.symbol);
  if (symbol.kind === "file") {
    const file = view.fileOf(symbol);
    return [file && codeBlock(`/${file}`)];
  }
  if (symbol.kind === "method") return definersOf(view, symbol.name);
  const { declarations, documentation, path } = describe(view, symbol);
  return [
    codeBlock(declarations.join("\n")),
    expansionOf(view, occurrence),
    documentation,
    path && path !== view.path ? `From \`/${path}\`` : undefined,
  ];
}

function definersOf(view: View, name: string): string[] {
  const paths = [...new Set(view.mudlib.indexSoFar.functionsNamed(name).map(({ range }) => `/${range.path}`))];
  if (paths.length === 0) return [];
  const more = paths.length - MOST_PROGRAMS_LISTED;
  const listed = codeBlock(paths.slice(0, MOST_PROGRAMS_LISTED).join("\n"));
  return [`\`${name}()\` is defined in:`, listed, more > 0 ? `and ${more} more` : ""];
}

function expansionOf(view: View, { symbol, role, extent }: Occurrence): string | undefined {
  if (symbol.kind !== "macro" || role !== "use" || !extent) return undefined;
  const expansion = view.inspection.parsed.sources.expansionOf(extent);
  if (expansion === "" || expansion === symbol.definition.body) return undefined;
  const shown = expansion.length > LONGEST_EXPANSION ? `${expansion.slice(0, LONGEST_EXPANSION)} ...` : expansion;
  return `Expands to:\n${codeBlock(shown)}`;
}

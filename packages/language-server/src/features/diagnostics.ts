import { setTimeout as sleep } from "node:timers/promises";
import type { Location, Diagnostic as LpcDiagnostic } from "@lpcc/syntax";
import { type Diagnostic, DiagnosticSeverity, type Range } from "vscode-languageserver";
import type { OpenMudlib } from "../open-mudlib.ts";
import { rangeOnLine } from "../positions.ts";
import { isInFile } from "../view.ts";
import type { Feature } from "../workspace.ts";

/** Keystrokes that are already waiting are taken in first, and so checked once. */
const SETTLING_MS = 1;

export const diagnostics: Feature = (connection, workspace) => {
  /** What each document was last sent, as JSON. */
  const published = new Map<string, string>();
  let timer: NodeJS.Timeout | undefined;
  let round = 0;
  let lastEdited: string | undefined;

  const publish = async (): Promise<void> => {
    const ownRound = round;
    const open = workspace.mudlibs.flatMap((mudlib) =>
      [...mudlib.documents].map(([path, document]) => ({ mudlib, path, document })),
    );
    open.sort((left, right) => Number(right.document.uri === lastEdited) - Number(left.document.uri === lastEdited));
    for (const { mudlib, path, document } of open) {
      workspace.spareTime.noteBusy();
      const found = await diagnosticsIn(mudlib, path).catch(workspace.report);
      if (round !== ownRound) return;
      const message = { uri: document.uri, version: document.version, diagnostics: found ?? [] };
      const text = JSON.stringify(message);
      if (published.get(document.uri) !== text) void connection.sendDiagnostics(message);
      published.set(document.uri, text);
      // The next keystroke may be waiting, and the other files can wait for it.
      await sleep(SETTLING_MS);
      if (round !== ownRound) return;
    }
  };

  workspace.onChange = () => {
    round++;
    clearTimeout(timer);
    timer = setTimeout(() => publish().catch(workspace.report), SETTLING_MS);
  };
  workspace.documents.onDidChangeContent(({ document }) => {
    lastEdited = document.uri;
  });
  workspace.documents.onDidClose(({ document: { uri } }) => {
    if (published.delete(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  return {};
};

async function diagnosticsIn(mudlib: OpenMudlib, path: string): Promise<Diagnostic[]> {
  const edited = await mudlib.current(path);
  const program = edited?.programFor(path);
  if (!edited || program === undefined) return [];
  const lines =
    mudlib.documents
      .get(path)
      ?.getText()
      .split(/\r\n?|\n/) ?? [];
  return edited.diagnosticsOf(program).flatMap((diagnostic) => {
    const place = placeIn(path, diagnostic);
    if (!place) return [];
    const { code, severity, message, help, location, related } = diagnostic;
    const notes = place === location ? related : [{ location, message }];
    return {
      range: rangeOf(place, lines),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      code,
      source: "lpcc",
      message: [place === location ? message : `In /${location.path}: ${message}`, help].filter(Boolean).join("\n"),
      relatedInformation: notes
        .filter((note) => isInFile(note.location))
        .map((note) => ({
          message: note.message,
          location: { uri: mudlib.uriOf(note.location.path), range: rangeOf(note.location, []) },
        })),
    };
  });
}

/** An error in a header also shows at the `#include`, or nothing in the file would say that it does not compile. */
function placeIn(path: string, { location, related, severity }: LpcDiagnostic): Location | undefined {
  if (location.path === path) return location;
  if (severity !== "error") return undefined;
  return related.find((note) => note.kind === "include" && note.location.path === path)?.location;
}

function rangeOf({ line, column, length, sourceLine }: Location, lines: readonly string[]): Range {
  // After a `#line`, the line's number is not its place in the file.
  const moved = sourceLine === "" || lines[line - 1] === sourceLine ? -1 : lines.indexOf(sourceLine);
  // The whole-mudlib warnings give only the start of a name or a string.
  const token = length === 1 ? /^(?:\w+|"[^"]*")/.exec(sourceLine.slice(column - 1))?.[0] : undefined;
  return rangeOnLine(moved < 0 ? line - 1 : moved, column - 1, column - 1 + (token?.length ?? length));
}

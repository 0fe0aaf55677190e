import { rangeHolds } from "@lpcc/syntax";
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Diagnostic,
  DiagnosticSeverity,
  type Position,
  TextEdit,
} from "vscode-languageserver";
import { codeOnly } from "../literals.ts";
import { rangeOnLine, toRange, toSourcePosition } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

type Fix = readonly [title: string, edit: TextEdit];

export const quickFixes: Feature = (connection, workspace) => {
  connection.onCodeAction(workspace.handler(fixesAt));
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};

function fixesAt(view: View, { range, context }: CodeActionParams): CodeAction[] {
  const action = ([title, edit]: Fix, diagnostics?: Diagnostic[]): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics,
    edit: { changes: { [view.document.uri]: [edit] } },
  });
  const forDiagnostics = context.diagnostics
    .filter(({ source, message }) => source === "lpcc" && !message.startsWith("In /"))
    .flatMap((diagnostic) =>
      [respellName, respellPath, addInclude, switchOff]
        .flatMap((fixes) => fixes(view, diagnostic))
        .map((fix) => action(fix, [diagnostic])),
    );
  return [...forDiagnostics, ...callInheritedCreate(view, range.start).map((fix) => action(fix))];
}

function respellName(view: View, { message, range: { start } }: Diagnostic): Fix[] {
  const meant = /^Did you mean (\w+)\?$/m.exec(message)?.[1];
  const written = /'(\w+)'|(\w+)\(\)/.exec(message)?.slice(1).find(Boolean);
  if (!meant || !written) return [];
  const words = [...view.lineAt(start.line).matchAll(/\w+/g)];
  const word = words.find(({ 0: text, index }) => text === written && index >= start.character);
  if (!word) return [];
  return [
    [`Change to ${meant}`, TextEdit.replace(rangeOnLine(start.line, word.index, word.index + written.length), meant)],
  ];
}

/** Only where the path is one whole string, and not joined from several. */
function respellPath(view: View, { message, range: { start } }: Diagnostic): Fix[] {
  const meant = /^Did you mean (\/.+)\?$/m.exec(message)?.[1];
  const line = view.lineAt(start.line);
  const afterKeyword = /^(\s*#\s*include\s*|[\w\s]*\binherit\s*)("[^"]*"|<[^>]*>)\s*(?:;|\/[/*]|$)/.exec(line);
  const from = afterKeyword?.[1].length ?? start.character;
  const written = afterKeyword?.[2] ?? /^"[^"]*"(?=\s*(?:[,)]|->))/.exec(line.slice(from))?.[0];
  if (!meant || !written) return [];
  const path = /\.\w+.$/.test(written) ? meant : meant.replace(/\.(?:c|lpc)$/, "");
  return [
    [`Change to ${path}`, TextEdit.replace(rangeOnLine(start.line, from, from + written.length), JSON.stringify(path))],
  ];
}

function addInclude(view: View, { message, range }: Diagnostic): Fix[] {
  const headers = /is defined in (.*)\. Is an #include missing\?/.exec(message)?.[1].match(/\/[^\s,]+/g) ?? [];
  const includesAbove = view.inspection.parsed.trace?.includes.filter(
    ({ range: { path, line } }) => path === view.path && line <= range.start.line,
  );
  const place = { line: includesAbove?.at(-1)?.range.endLine ?? 0, character: 0 };
  return headers.map((header) => {
    const directive = `#include ${JSON.stringify(header)}`;
    return [`Add ${directive}`, TextEdit.insert(place, `${directive}\n`)];
  });
}

function switchOff(view: View, { code, severity, range: { start } }: Diagnostic): Fix[] {
  if (severity !== DiagnosticSeverity.Warning) return [];
  const above = TextEdit.insert(
    { line: start.line, character: 0 },
    `${indentOf(view, start.line)}// lpcc-ignore ${code}\n`,
  );
  const atTop = TextEdit.insert({ line: 0, character: 0 }, `// lpcc-ignore-file ${code}\n`);
  const inFile: Fix = [`Switch off ${code} in this file`, atTop];
  // A comment would cut a continued line in two.
  const isContinued = start.line > 0 && view.lineAt(start.line - 1).endsWith("\\");
  return isContinued ? [inFile] : [[`Switch off ${code} on this line`, above], inFile];
}

/** In a `create()` that hides a parent's and never calls it. */
function callInheritedCreate(view: View, position: Position): Fix[] {
  const { document, inspection, occurrences } = view;
  const { scope } = inspection.checked;
  const creates = occurrences.filter(({ symbol }) => symbol.kind === "function" && symbol.name === "create");
  const extent = creates.find(({ role }) => role === "definition")?.extent;
  if (!extent || !rangeHolds(extent, toSourcePosition(view.path, position))) return [];
  const isInherited = scope.parents.some((_, index) => {
    const declaration = scope.offeredFunction(index, "create")?.declaration;
    return declaration && !declaration.missing && (declaration.varargs || declaration.parameters.length === 0);
  });
  const { start, end } = toRange(extent);
  const brace = codeOnly(document.getText({ start, end })).indexOf("{");
  if (!isInherited || brace < 0 || creates.some(({ role, range }) => role === "use" && rangeHolds(extent, range)))
    return [];
  const place = document.positionAt(document.offsetAt(start) + brace + 1);
  const indent = (end.line > place.line && indentOf(view, place.line + 1)) || `${indentOf(view, start.line)}  `;
  return [
    ["Call ::create()", TextEdit.insert(place, end.line > place.line ? `\n${indent}::create();` : " ::create();")],
  ];
}

const indentOf = (view: View, line: number): string => /^[ \t]*/.exec(view.lineAt(line))?.[0] ?? "";

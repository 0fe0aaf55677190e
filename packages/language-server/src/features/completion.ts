import { posix } from "node:path";
import { functionSymbol, type LpcSymbol } from "@lpcc/compiler/inspect";
import { headersOf } from "@lpcc/dialects/efuns";
import { isInheritable, type ProgramScope } from "@lpcc/dialects/interface";
import { syntaxTraits } from "@lpcc/dialects/syntax-traits";
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  CompletionTriggerKind,
  MarkupKind,
  type Position,
} from "vscode-languageserver";
import { declarationTexts, describe, KINDS } from "../descriptions.ts";
import { literalsIn } from "../literals.ts";
import { matcherFor } from "../matching.ts";
import { isCallable } from "../mudlib-index.ts";
import { rangeOnLine, toSourcePosition } from "../positions.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

/** A mudlib has thousands of names in sight. The editor asks again as the word grows. */
const MOST_ITEMS = 300;

interface Offer {
  readonly view: View;
  readonly symbols: ReadonlyMap<string, LpcSymbol>;
}

export const completion: Feature = (connection, workspace) => {
  let latest: Offer | undefined;
  const remember = (offer: Offer): void => {
    latest = offer;
  };
  connection.onCompletion(workspace.handler((view, request) => completionsAt(view, request, remember)));
  // Comments and the names of parameters lie in other files, so they are fetched only for the item in focus.
  connection.onCompletionResolve((item) => {
    const symbol = latest?.symbols.get(item.label);
    if (!latest || !symbol || item.kind !== KINDS[symbol.kind].item) return item;
    const { declarations, documentation: value } = describe(latest.view, symbol);
    return { ...item, detail: declarations[0], documentation: value && { kind: MarkupKind.Markdown, value } };
  });
  return { completionProvider: { triggerCharacters: [">", ".", ":", "/", '"', "<"], resolveProvider: true } };
};

function completionsAt(
  view: View,
  { position, context }: CompletionParams,
  remember: (offer: Offer) => void,
): CompletionList {
  const before = view.textBefore(position);
  const line = before.slice(before.lastIndexOf("\n") + 1).slice(-500);
  const whole = (items: CompletionItem[]): CompletionList => ({ items, isIncomplete: false });

  const include = /^\s*#\s*include\s*([<"])([^>"]*)$/.exec(line);
  if (include) return whole(headers(view, include[2], include[1] === "<", position));
  // The added space falls inside a comment or a string only if that is still open.
  const last = literalsIn(`${before} `).at(-1);
  if (last && last.start + last.text.length > before.length) {
    const typed = last.text.slice(1, -1);
    const isPath = !last.isComment && (typed.startsWith("/") || /\binherit\s*"[^"]*$/.test(line));
    return whole(isPath ? paths(view, typed, position) : []);
  }

  const [, operator, word] = /(->|\.|\w*::)?\s*(\w*)$/.exec(line) ?? [];
  if (!operator && context?.triggerKind === CompletionTriggerKind.TriggerCharacter) return whole([]);
  const matches = matcherFor(word);
  const symbols = !operator
    ? inSight(view, position)
    : operator.endsWith("::")
      ? qualified(view, operator.slice(0, -2))
      : afterReceiver(view, operator, position);
  const byName = new Map(symbols.filter(({ name }) => matches(name)).map((symbol) => [symbol.name, symbol]));
  remember({ view, symbols: byName });
  const nearestFirst = [...byName.values()].reverse();
  const starts = ({ name }: LpcSymbol): boolean => name.toLowerCase().startsWith(word.toLowerCase());
  const ranked = [...nearestFirst.filter(starts), ...nearestFirst.filter((symbol) => !starts(symbol))];
  const keywords = operator ? [] : [...syntaxTraits(view.profile).keywords.keys()].filter(matches);
  const items: CompletionItem[] = ranked.slice(0, MOST_ITEMS).map((symbol) => ({
    label: symbol.name,
    kind: KINDS[symbol.kind].item,
    detail: declarationTexts(symbol, view.profile)[0],
  }));
  items.push(
    ...keywords.filter((label) => !byName.has(label)).map((label) => ({ label, kind: CompletionItemKind.Keyword })),
  );
  return { items, isIncomplete: ranked.length > MOST_ITEMS };
}

/** A name that hides another comes after it. */
function inSight({ inspection, path }: View, position: Position): LpcSymbol[] {
  const all = inspection.symbols.programSymbols();
  return [
    ...all.filter(({ kind }) => kind === "efun"),
    ...inspection.simulEfuns(),
    ...all.filter(({ kind }) => kind === "macro"),
    ...all.filter((symbol) => symbol.kind !== "efun" && symbol.kind !== "macro" && !isImplicit(symbol)),
    ...inspection.symbols.localsAt(toSourcePosition(path, position)),
  ];
}

const isImplicit = (symbol: LpcSymbol): boolean =>
  symbol.kind === "function" && symbol.declaration.missing === "implicit";

/** After `::`, `room::` or `efun::`. */
function qualified(view: View, qualifier: string): LpcSymbol[] {
  if (qualifier === "efun") {
    return view.inspection.symbols.programSymbols().filter(({ kind }) => kind === "efun");
  }
  return view.parentsNamed(qualifier).flatMap((parent) => parent.functions().filter(isInheritable).map(functionSymbol));
}

function afterReceiver(view: View, operator: string, position: Position): readonly LpcSymbol[] {
  const receiver = view.inspection.symbols.receiverAt(toSourcePosition(view.path, position));
  if (receiver?.members.length || operator === ".") return receiver?.members ?? [];
  const known = receiver?.object === undefined ? undefined : view.scopeOfObject(receiver.object);
  if (known) return callableIn(known);
  return [...view.mudlib.indexSoFar.callables(), ...callableIn(view.inspection.checked.scope)];
}

const callableIn = (scope: ProgramScope): LpcSymbol[] => scope.functions().filter(isCallable).map(functionSymbol);

function headers(view: View, typed: string, isSystem: boolean, position: Position): CompletionItem[] {
  const isHeader = (name: string): boolean => name.endsWith(".h");
  if (typed.startsWith("/")) return paths(view, typed, position, isHeader);
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const files = [...view.edited.tree.files.filter(isHeader), ...headersOf(view.profile).keys()];
  const names = new Set(files.map((file) => folder + posix.basename(file)));
  return view.edited
    .includable([...names], view.path, isSystem)
    .map((name) => pathItem(posix.basename(name), CompletionItemKind.File, typed, position));
}

/** The folders and files in the folder that has been typed. A program is named without its extension. */
function paths(view: View, typed: string, position: Position, wants = (_name: string) => true): CompletionItem[] {
  const { files, folders } = view.edited.tree;
  const folder = posix.join("/", typed.slice(0, typed.lastIndexOf("/") + 1)).slice(1);
  const namesIn = (all: readonly string[]): string[] =>
    all
      .filter((path) => path.startsWith(folder) && !path.includes("/", folder.length))
      .map((path) => posix.basename(path));
  return [
    ...namesIn(folders).map((name) => pathItem(name, CompletionItemKind.Folder, typed, position)),
    ...namesIn(files)
      .filter(wants)
      .map((name) => pathItem(name.replace(/\.(?:c|lpc)$/, ""), CompletionItemKind.File, typed, position)),
  ];
}

function pathItem(
  label: string,
  kind: CompletionItemKind,
  typed: string,
  { line, character }: Position,
): CompletionItem {
  const start = character - (typed.length - typed.lastIndexOf("/") - 1);
  return { label, kind, textEdit: { range: rangeOnLine(line, Math.max(0, start), character), newText: label } };
}

import type { LpcSymbol, Occurrence } from "@lpcc/compiler/inspect";
import { syntaxTraits } from "@lpcc/dialects/syntax-traits";
import { rangeHolds, type SourceRange } from "@lpcc/syntax";
import {
  LSPErrorCodes,
  type Position,
  type RenameParams,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { codeOnly } from "../literals.ts";
import { distinctPlaces, isLocal, type Mention } from "../mentions.ts";
import { toRange, toSourcePosition } from "../positions.ts";
import { type Usage, usageOf } from "../usage.ts";
import { isInFile, type View } from "../view.ts";
import type { Feature, Workspace } from "../workspace.ts";

const MOST_PLACES_LISTED = 5;
const UNSURE = "unsure";

type Place = Pick<Mention, "range">;

export const rename: Feature = (connection, workspace) => {
  connection.onPrepareRename(workspace.handler((view, { position }) => toRange(renameableAt(view, position).range)));
  connection.onRenameRequest(workspace.handler((view, request) => renameAt(view, request, workspace)));
  return { renameProvider: { prepareProvider: true } };
};

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function renameableAt(view: View, position: Position): Occurrence {
  const [occurrence] = view.occurrencesAt(position);
  if (!occurrence?.isVerbatim || occurrence.symbol.kind === "file") refuse("There is no name here to rename.");
  const symbol = view.resolve(occurrence.symbol);
  const { kind, name } = symbol;
  if (kind === "method") refuse(`It is not known which ${name}() this call reaches. Rename it at its definition.`);
  if (kind === "function" && view.edited.isCalledByDriver(name)) refuse(`The driver calls ${name}() by this name.`);
  const declared = view.declarationOf(symbol);
  if (!declared || !isInFile(declared.range)) refuse(`${name} is not declared in a file of the mudlib.`);
  if (!declared.isVerbatim) refuse(`${name} is declared by a macro.`);
  return { ...occurrence, symbol };
}

async function renameAt(view: View, { position, newName }: RenameParams, workspace: Workspace): Promise<WorkspaceEdit> {
  const { symbol } = renameableAt(view, position);
  if (!/^[A-Za-z_]\w*$/.test(newName) || syntaxTraits(view.profile).keywords.has(newName)) {
    refuse(`"${newName}" cannot be a name.`);
  }
  if (newName === symbol.name) return {};
  const { version } = view.edited;
  const usage = await usageOf(view, symbol);
  if ((await view.mudlib.current(view.path)) !== view.edited || view.edited.version !== version) {
    refuse("The mudlib changed meanwhile. Try again.");
  }
  const extent = isLocal(symbol) ? functionAround(view, position) : undefined;
  const clash = clashOf(view, symbol, newName, usage, extent);
  if (clash !== undefined) refuse(`${newName} already has a meaning in /${clash}.`);

  // A header or a macro's argument can mean one thing here and another there.
  const ours = new Set([...usage.certain, ...usage.possible]);
  const others = new Set(usage.namesakes.filter((mention) => !ours.has(mention)).map(keyOf));
  const written = usage.certain.filter(isWritten);
  const unsure = distinctPlaces([
    ...usage.possible.filter(isWritten),
    ...written.filter((mention) => others.has(keyOf(mention))),
    ...unexplainedWords(view, symbol, usage, extent),
  ]);
  const unsureKeys = new Set(unsure.map(keyOf));
  const sure = distinctPlaces(written).filter((mention) => !unsureKeys.has(keyOf(mention)));
  const canAsk = workspace.client.workspace?.workspaceEdit?.changeAnnotationSupport !== undefined && unsure.length > 0;

  const wanted = canAsk ? [...sure, ...unsure] : sure;
  const unplaced = wanted.filter(({ range }) => !view.edited.asShown(range));
  const left = distinctPlaces([
    ...(canAsk ? [] : unsure),
    ...unplaced,
    ...usage.certain.filter((mention) => !isWritten(mention)),
  ]);
  if (left.length > 0) workspace.warn(`This rename is not sure. ${symbol.name} was left as it is at ${listOf(left)}.`);

  const byPath = new Map<string, TextEdit[]>();
  for (const place of wanted) {
    const shown = view.edited.asShown(place.range);
    if (!shown) continue;
    const edits = byPath.get(place.range.path) ?? [];
    edits.push({
      range: toRange(shown),
      newText: newName,
      ...(unsureKeys.has(keyOf(place)) && { annotationId: UNSURE }),
    });
    byPath.set(place.range.path, edits);
  }
  const { mudlib } = view;
  if (!canAsk) return { changes: Object.fromEntries([...byPath].map(([path, edits]) => [mudlib.uriOf(path), edits])) };
  return {
    documentChanges: [...byPath].map(([path, edits]) => ({
      textDocument: { uri: mudlib.uriOf(path), version: mudlib.documents.get(path)?.version ?? null },
      edits,
    })),
    changeAnnotations: { [UNSURE]: { label: `May mean another ${symbol.name}`, needsConfirmation: true } },
  };
}

const isWritten = ({ isVerbatim, range }: Mention): boolean => isVerbatim && isInFile(range);
const keyOf = ({ range }: Place): string => `${range.path}:${range.line}:${range.column}`;

function listOf(places: readonly Place[]): string {
  const listed = places.slice(0, MOST_PLACES_LISTED).map(({ range }) => `/${range.path}:${range.line}`);
  return listed.join(", ") + (places.length > listed.length ? ` and ${places.length - listed.length} more places` : "");
}

function functionAround(view: View, position: Position): SourceRange | undefined {
  const place = toSourcePosition(view.path, position);
  return view.occurrences.find(
    ({ symbol, extent }) => symbol.kind === "function" && extent && rangeHolds(extent, place),
  )?.extent;
}

/** A file in which the new name would hide another, or be hidden. */
function clashOf(
  view: View,
  symbol: LpcSymbol,
  name: string,
  { certain }: Usage,
  extent?: SourceRange,
): string | undefined {
  const { inspection, mudlib } = view;
  const inSight = [...inspection.symbols.programSymbols(), ...inspection.simulEfuns()];
  if (
    inSight.some(
      (other) => other.name === name && competes(symbol, other) && (!isLocal(symbol) || other.kind === "macro"),
    )
  ) {
    return view.path;
  }
  const files = new Set(certain.filter((mention) => mention.symbol.kind !== "method").map(({ range }) => range.path));
  const mentions = isLocal(symbol) ? view.occurrences : [...view.occurrences, ...mudlib.indexSoFar.named(name)];
  const rival = mentions.find(
    ({ symbol: other, range }) =>
      other.name === name && competes(symbol, other) && files.has(range.path) && (!extent || rangeHolds(extent, range)),
  );
  if (rival || symbol.kind !== "function") return rival?.range.path;
  // In an heir, the renamed function would override another, or be overridden.
  const family = mudlib.indexSoFar.family(symbol.program, symbol.name);
  const hasBoth = mudlib.indexSoFar
    .scopes()
    .find((scope) => family.has(scope.findFunction(symbol.name)?.program.path ?? "") && scope.findFunction(name));
  return hasBoth?.program.path;
}

function competes(one: LpcSymbol, other: LpcSymbol): boolean {
  const spaceOf = (symbol: LpcSymbol): string =>
    isLocal(symbol) ? "global" : symbol.kind === "efun" ? "function" : symbol.kind;
  return one.kind === "macro" || other.kind === "macro" || spaceOf(one) === spaceOf(other);
}

/**
 * Where the name is written and the compiler gave it no meaning: in an inactive branch, in a macro's body, in code
 * that does not compile, or, for a function, as a string that something may call.
 */
function unexplainedWords(view: View, symbol: LpcSymbol, { namesakes }: Usage, extent?: SourceRange): Place[] {
  const { name } = symbol;
  const explained = new Set(namesakes.filter(isWritten).map(keyOf));
  const sources = isLocal(symbol) ? [] : view.edited.tree.files.filter((path) => /\.(?:c|h|lpc)$/.test(path));
  return [...new Set([view.path, ...sources])].flatMap((path) => {
    const text = view.edited.textOf(path);
    if (!text?.includes(name)) return [];
    const code = codeOnly(text, (literal) => symbol.kind === "function" && literal === `"${name}"`);
    return code.split("\n").flatMap((content, index) =>
      [...content.matchAll(/\w+/g)]
        .filter(([word]) => word === name && !/^\s*#\s*include/.test(content))
        .map(({ index: start }) => {
          const [line, column] = [index + 1, start + 1];
          return { range: { path, line, column, endLine: line, endColumn: column + name.length } };
        })
        .filter((place) => !explained.has(keyOf(place)) && (!extent || rangeHolds(extent, place.range))),
    );
  });
}

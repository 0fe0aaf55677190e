import type { LexedFile } from "../lexer/lexed-file.ts";
import type { Token } from "../lexer/token.ts";
import type { Location, Position, RelatedLocation } from "./diagnostic.ts";

/** One reading of a file. A header that is included twice has two. */
export interface FileOrigin {
  readonly kind: "file";
  readonly file: LexedFile;
  /** The path that the text counts as; for an automatic include, that of the file it precedes. */
  readonly path: string;
  readonly includedAt: FilePlace | undefined;
  readonly automatic: boolean;
  readonly lineMarks: LineMark[];
}

/** What a `#line` says about the text from `offset` on. */
export interface LineMark {
  readonly offset: number;
  readonly shift: number;
  readonly path: string | undefined;
}

/** One expansion of a macro. */
export interface MacroOrigin {
  readonly kind: "macro";
  readonly name: string;
  readonly definedAt: FilePlace | undefined;
  /** The expansion that the macro's name came from. */
  readonly within: MacroOrigin | undefined;
  /** Where the outermost macro was used. */
  readonly usedAt: FilePlace;
}

/** Where a token came from. */
export type TokenOrigin = FileOrigin | MacroOrigin;

export interface FilePlace {
  readonly origin: FileOrigin;
  readonly offset: number;
  readonly length: number;
}

const LONGEST_SHOWN_LINE = 2000;
const MOST_CHAIN_STEPS = 8;

export function placeOf(token: Token, origin: TokenOrigin): FilePlace {
  return origin.kind === "macro" ? origin.usedAt : { origin, offset: token.offset, length: token.text.length };
}

export function lineMarkAt({ origin, offset }: FilePlace): LineMark | undefined {
  const marks = origin.lineMarks;
  let low = 0;
  for (let high = marks.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (marks[middle].offset <= offset) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? marks[low - 1] : undefined;
}

export function positionOf(place: FilePlace): Position {
  const { origin, offset } = place;
  if (origin.automatic) return { path: origin.path, line: 1, column: 1 };
  const index = origin.file.lineIndexAt(offset);
  const line = Math.max(1, index + 1 + (lineMarkAt(place)?.shift ?? 0));
  return { path: origin.path, line, column: offset - origin.file.startOfLine(index) + 1 };
}

export function locationOf(place: FilePlace): Location {
  const { file, automatic } = place.origin;
  const position = positionOf(place);
  if (automatic) return { ...position, length: 0, sourceLine: "" };
  const start = place.offset - position.column + 1;
  const end = file.endOfLineAt(place.offset);
  const sourceLine = end - start > LONGEST_SHOWN_LINE ? "" : file.source.text.slice(start, end);
  return { ...position, length: Math.max(1, Math.min(place.length, end - place.offset)), sourceLine };
}

/** The macros and includes that led to a place, innermost first. */
export function chainOf(place: FilePlace, expansion: MacroOrigin | undefined): RelatedLocation[] {
  const macros: RelatedLocation[] = [];
  let named: string | undefined;
  for (let macro = expansion; macro && macros.length < MOST_CHAIN_STEPS; macro = macro.within) {
    if (!macro.definedAt || macro.name === named) continue;
    named = macro.name;
    macros.push({
      kind: "macro",
      message: `In the macro ${named}, defined here`,
      location: locationOf(macro.definedAt),
    });
  }
  const includes: RelatedLocation[] = [];
  for (let { origin } = place; origin.includedAt && includes.length < MOST_CHAIN_STEPS; ) {
    const message = origin.automatic ? "In the master's automatic include for this file" : "Included from here";
    includes.push({ kind: "include", message, location: locationOf(origin.includedAt) });
    origin = origin.includedAt.origin;
  }
  return [...macros, ...includes];
}

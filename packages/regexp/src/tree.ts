import type { CharacterSet } from "./character-set.ts";

export type Anchor =
  | "subjectStart"
  | "subjectEnd"
  | "subjectEndOrFinalNewline"
  | "searchStart"
  /** The forms of ^ and $, which a caller can switch off at the subject's edges. */
  | "firstLineStart"
  | "lineStart"
  | "lastLineEnd"
  | "lastLineEndOnly"
  | "lineEnd"
  | "wordBoundary"
  | "notWordBoundary"
  /** \< and \>, which also hold at the subject's start and end. */
  | "wordStart"
  | "wordEnd";

export type Greed = "greedy" | "lazy" | "possessive";

/** A group by number or, until the whole pattern is read, by name. */
export type GroupKey = number | string;

export interface Look {
  readonly kind: "look";
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: PatternNode;
}

export type Condition = Look | { readonly kind: "captured"; readonly group: GroupKey } | { readonly kind: "recursing" };

export type PatternNode =
  | { readonly kind: "character"; readonly code: number }
  | { readonly kind: "set"; readonly set: CharacterSet }
  | { readonly kind: "grapheme" }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "sequence"; readonly items: readonly PatternNode[] }
  | { readonly kind: "choice"; readonly options: readonly PatternNode[] }
  | { readonly kind: "group"; readonly index: number; readonly body: PatternNode }
  | { readonly kind: "atomic"; readonly body: PatternNode }
  | {
      readonly kind: "repeat";
      readonly body: PatternNode;
      readonly min: number;
      readonly max: number;
      readonly greed: Greed;
    }
  | Look
  | { readonly kind: "backreference"; readonly group: GroupKey; readonly ignoreCase: boolean }
  | { readonly kind: "call"; readonly group: GroupKey }
  | { readonly kind: "conditional"; readonly condition: Condition; readonly yes: PatternNode; readonly no: PatternNode }
  | { readonly kind: "restart" };

/** A parsed pattern, whichever syntax it was written in. */
export interface PatternTree {
  readonly root: PatternNode;
  /** The body of each group, with the whole pattern at 0. */
  readonly groups: readonly PatternNode[];
  readonly names: ReadonlyMap<string, number>;
  readonly wordCharacters: CharacterSet;
}

export class PatternSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export const maxNesting = 250;
export const emptyNode: PatternNode = { kind: "sequence", items: [] };

export function sequenceOf(items: readonly PatternNode[]): PatternNode {
  return items.length === 1 ? items[0] : { kind: "sequence", items };
}

export function choiceOf(options: readonly PatternNode[]): PatternNode {
  return options.length === 1 ? options[0] : { kind: "choice", options };
}

/** Whether the node might match without consuming anything. */
export function canBeEmpty(node: PatternNode): boolean {
  switch (node.kind) {
    case "character":
    case "set":
    case "grapheme":
      return false;
    case "sequence":
      return node.items.every(canBeEmpty);
    case "choice":
      return node.options.some(canBeEmpty);
    case "group":
    case "atomic":
      return canBeEmpty(node.body);
    case "repeat":
      return node.min === 0 || canBeEmpty(node.body);
    default:
      return true;
  }
}

/** The number of characters that the node always matches, or NaN if that varies. */
export function fixedLength(node: PatternNode): number {
  switch (node.kind) {
    case "character":
    case "set":
      return 1;
    case "anchor":
    case "look":
    case "restart":
      return 0;
    case "sequence":
      return node.items.reduce((sum, item) => sum + fixedLength(item), 0);
    case "choice":
      return node.options.map(fixedLength).reduce((one, other) => (one === other ? one : Number.NaN));
    case "group":
    case "atomic":
      return fixedLength(node.body);
    case "repeat":
      return node.min === node.max ? node.min * fixedLength(node.body) : Number.NaN;
    default:
      return Number.NaN;
  }
}

export function optionsOf(node: PatternNode): readonly PatternNode[] {
  return node.kind === "choice" ? node.options : [node];
}

export function beginsAtStart(node: PatternNode): boolean {
  switch (node.kind) {
    case "anchor":
      return node.anchor === "subjectStart" || node.anchor === "firstLineStart";
    case "sequence":
      return node.items.length > 0 && beginsAtStart(node.items[0]);
    case "choice":
      return node.options.every(beginsAtStart);
    case "group":
      return beginsAtStart(node.body);
    default:
      return false;
  }
}

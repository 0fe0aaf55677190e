import type { Argument, Depth, RuntimeTypes } from "./runtime-types.ts";

/** `[i]` counts from the start, `[<i]` from the end, and `[>i]` from the end only when negative. */
export type Anchor = "start" | "end" | "either";

/** The two ends of a range. Both count from the start unless an anchor says otherwise. */
export type Bounds<Value> = [start: Value, end: Value, startAnchor?: Anchor, endAnchor?: Anchor];

/** One element of an array, a string or a mapping. A store gives the container, since it makes a new string. */
export interface Elements<Value, KeySite> {
  readonly index: (container: Value, index: Value) => Value;
  /** `index`, where the container is expected to be a string. */
  readonly character: (container: Value, index: Value) => Value;
  readonly indexFromEnd: (container: Value, index: Value) => Value;
  readonly indexAt: (container: Value, index: Value, anchor?: Anchor) => Value;
  /** Reads an element that is about to be changed, which adds a missing key to a mapping. */
  readonly indexForUpdate: (container: Value, index: Value, anchor?: Anchor) => Value;
  readonly store: (container: Value, index: Value, value: Value) => Value;
  readonly storeAt: (container: Value, index: Value, value: Value, anchor?: Anchor) => Value;
  /** These three serve a constant key, as in `m["hp"]`. */
  readonly entry: (container: Value, site: KeySite) => Value;
  readonly entryForUpdate: (container: Value, site: KeySite) => Value;
  /** These two read the `outer[index]` of `outer[index][inner] = value`. */
  readonly innerAt: (container: Value, index: Value, anchor?: Anchor) => Value;
  readonly innerEntry: (container: Value, site: KeySite) => Value;
  readonly storeEntry: (container: Value, site: KeySite, value: Value) => void;
  /** `m[key, column]`. */
  readonly column: (container: Value, key: Value, column: Value, anchor?: Anchor) => Value;
  /** The `m` of `m.key`, which must be a mapping. */
  readonly mappingOf: (container: Value) => Value;
  /** `m?.key`. */
  readonly optionalEntry: (container: Value, key: Value) => Value;
  readonly indexOf: (items: readonly Value[], wanted: Value) => number;
  readonly lengthOf: (text: string) => number;
}

export interface Ranges<Value> {
  readonly range: (container: Value, ...bounds: Bounds<Value>) => Value;
  readonly rangeBetween: (container: Value, start: Value, end: Value) => Value;
  readonly rangeFrom: (container: Value, start: Value) => Value;
  /** `range`, with a warning if a bound lies outside an array. */
  readonly checkedRange: (container: Value, ...bounds: Bounds<Value>) => Value;
  readonly columnRange: (container: Value, key: Value, ...bounds: Bounds<Value>) => Value;
  /** Gives the container to store back. */
  readonly storeRange: (container: Value, value: Value, ...bounds: Bounds<Value>) => Value;
}

export interface Members<Value, MemberSite> {
  /** The array that holds a member which the compiler knows. */
  readonly membersOf: (struct: Value, site: MemberSite) => Value[];
  /** A member that is found by name or number at run time. Unless `strict`, a missing one is 0. */
  readonly member: (struct: Value, name: Value, strict: boolean) => Value;
}

export interface Literals<T extends RuntimeTypes, Value = T["value"]> {
  /** Gives `items`, unless they are more than an array may hold. */
  readonly checkedArray: (items: Value[]) => Value[];
  /** The elements of `value...`. */
  readonly spreadable: (value: Value) => Value[];
  /** These two change an array in place, so nothing else may hold it. */
  readonly append: (items: Value[], item: Value) => void;
  readonly appendAll: (items: Value[], more: readonly Value[]) => void;
  /** `list += more` or `list = list + more` for a global variable, every other use of which goes through `sharedSlots`. */
  readonly appendToVariable: (self: T["object"], slot: number, operator: "+" | "+=", more: Value) => void;
  readonly emptyMapping: (width: Value) => Value;
  /** `cells` holds each key, followed by its `width` values. */
  readonly mappingOfRows: (width: number, cells: Argument<T>[]) => Value;
  /** A struct with `values` at `indexes`, and its other members unset. */
  readonly structOf: (type: T["structType"], indexes: number[], values: Value[]) => Value;
}

/** A `holder` is the place that holds the container, since a store into a string puts a new string there. */
export interface References<Value, Reference, Passed = Value | Reference> {
  readonly referToIndex: (holder: Reference, index: Value, anchor?: Anchor) => Reference;
  readonly referToRange: (holder: Reference, ...bounds: Bounds<Value>) => Reference;
  readonly referToColumn: (container: Value, key: Value, column: Value, anchor?: Anchor) => Reference;
  readonly referToColumnRange: (container: Value, key: Value, ...bounds: Bounds<Value>) => Reference;
  readonly referToMember: (struct: Value, name: Value, strict: boolean) => Reference;
  /** `&list...`. */
  readonly referToElements: (list: Passed) => Passed[];
  /** The value that a reference stands for. Any other value stands for itself. */
  readonly decay: (passed: Passed) => Value;
  /** `place = passed`. If `passed` is a reference, the place becomes an alias of it. */
  readonly assignArgument: (passed: Passed, place: Reference) => Value;
  /** `&place = passed`, which does not write through an alias in the place. */
  readonly rebind: (place: Reference, passed: Passed) => void;
  /** An array in which the references among `args` stay aliases, and the way back. */
  readonly arrayOfArguments: (args: readonly Passed[]) => Value[];
  readonly argumentsOfArray: (items: readonly Value[]) => Passed[];
}

/** The state of one `foreach`. Its variables are numbered from 0, and a mapping's key goes to the first. */
interface Cursor<Value, Reference> {
  readonly next: () => boolean;
  /** Variable 0 in this pass. It and `second` are fields, since V8 inlines only so many calls into one loop. */
  readonly item: Value;
  /** Variable 1. `undefined` leaves it as it is. */
  readonly second: Value | undefined;
  /** Any variable, likewise. */
  readonly value: (variable: number) => Value | undefined;
  readonly reference: (variable: number) => Reference;
}

export interface Iteration<Value, Reference> {
  readonly iterate: (depth: Depth, source: Value | Reference, variableCount: number) => Cursor<Value, Reference>;
  readonly iterateRange: (from: Value, to: Value) => Cursor<Value, Reference>;
  /** What a `foreach` visits, as an array. */
  readonly itemsOf: (depth: Depth, collection: Value) => Value[];
}

import type { LpcType } from "@lpcc/dialects/types";
import type { Diagnostic } from "@lpcc/syntax";

/** A fact and where it stands. The path is left out in the program's own file. */
export type Mention<Fact = string> = readonly [fact: Fact, line: number, column: number, path?: string];

export type Warning = Pick<Diagnostic, "code" | "message" | "help">;

/**
 * `path->name(...)`. An argument's type is the declared one, roughly, and is sure only for a literal. Where the driver
 * passes the arguments, there are none.
 */
export type KnownCall = readonly [path: string, name: string, args: readonly KnownArgument[]];
export type KnownArgument = readonly [type: LpcType, isSure: boolean];

/**
 * Something that holds a value, and the steps from that value to a part of it, each after a `STEP`. It is one
 * string, since there are very many.
 *
 * A holder is a parameter, as `add_exit:2`; a result, as `query_exit:`; a global variable, as `std/room.c exits`; or a
 * local, as `.go.path`. A function goes by its name alone, so that an override or a `->` needs no more work.
 * A step is `KEYS`, `ELEMENTS`, a constant index, or a constant key after a `=`.
 */
export type Part = string;
export const STEP = "|";
export const KEYS = "keys";
/** Any element of an array, or any value of a mapping. */
export const ELEMENTS = "elements";

export function holderOf(part: Part): string {
  const end = part.indexOf(STEP);
  return end < 0 ? part : part.slice(0, end);
}

/** A value in one part may come to be in another, perhaps after the path of a folder. */
export type Flow = readonly [from: Part, to: Part, prefix?: string];

/**
 * What a string may be the name of: a program, a function of the same object, or one of any object. Each is also the holder
 * that stands for the efuns which take such a name.
 */
export type Role = "program" | "callback" | "method";

/** The constant strings that a program passes as one part of one parameter. */
export type PassedTexts = readonly [
  part: Part,
  /** The call's first argument, if that is another constant, as in `set("exits", ...)`. Otherwise it is "". */
  property: string,
  /** How many could not be a path or a function's name. */
  others: number,
  /** Those that could. */
  names: readonly Mention[],
];

/** What one of the functions that set an object up, such as `create`, does. */
export interface SetUp {
  readonly name: string;
  /** The variables to which it gives an array or a mapping, and that have no initialiser. */
  readonly fills: readonly string[];
  readonly addsActions: boolean;
  /** The programs whose function of this name it calls. */
  readonly calls: readonly string[];
  /**
   * Set if it calls no parent's, to the ancestors whose other functions the program calls as it sets itself up. An empty
   * function does not count, since it is there to switch the parent's off.
   */
  readonly uses: readonly string[] | undefined;
}

/** What one program needs from the rest of the mudlib, and what it shows of it. It is plain data, stored in the record. */
export interface ProgramFacts {
  /** The warnings that need no other program. */
  readonly slips: readonly Mention<Warning>[];
  /** Paths that it loads, clones or calls without first asking whether they exist. Each is here once. */
  readonly objects: readonly Mention[];
  /** Functions that it calls in other objects. Each is here once. */
  readonly methods: readonly Mention[];
  /** Functions that it asks the driver to call in its own object, and does not even declare. */
  readonly callbacks: readonly Mention[];
  readonly calls: readonly Mention<KnownCall>[];
  readonly patterns: readonly Mention<readonly [efun: string, source: string, flags: number]>[];
  readonly passed: readonly PassedTexts[];
  readonly flows: readonly Flow[];
  readonly setUps: readonly Mention<SetUp>[];
  /** The paths that stand after an `==` or a `!=`. */
  readonly comparedPaths: readonly string[];
  /** It calls `shadow`, so its functions may answer for any object. */
  readonly shadows: boolean;
}

import type { Closure } from "../calls/closure.ts";
import type { LpcObject } from "../objects/object.ts";

/**
 * How a verb is held against a command:
 * - `word`: it is the command's first word.
 * - `prefix`: the command starts with it, and the argument follows the first space.
 * - `attached`: the command starts with it, and all the rest is the argument.
 * - `abbreviation`: the first word is the start of it, and at least `shortest` long.
 */
export type VerbMatch = "word" | "prefix" | "attached" | "abbreviation";

/**
 * A verb that `add_action()` gave to a living. It is a class for V8's sake: once some objects of a literal have lived
 * long, V8 makes all further ones in the old generation, where the many that die young are dear to collect.
 */
export class Action {
  /** Set on removal, since a running command still holds the list that it began with. */
  removed = false;

  constructor(
    readonly verb: string,
    readonly match: VerbMatch,
    /** The flag as the driver reports it to LPC. */
    readonly flag: number,
    readonly handler: string | Closure,
    /** The object whose presence keeps the action alive. */
    readonly owner: LpcObject,
    /** The shadow of `owner` that added it, if one did. */
    readonly shadow: LpcObject | null = null,
    readonly shortest = 0,
  ) {}
}

/** A line of input, taken apart. */
export class CommandLine {
  /** Without trailing spaces. */
  readonly text: string;
  readonly word: string;

  constructor(typed: string) {
    let end = typed.length;
    while (end > 0 && typed.charCodeAt(end - 1) === 32) end--;
    this.text = typed.slice(0, end);
    const space = this.text.indexOf(" ");
    this.word = space < 0 ? this.text : this.text.slice(0, space);
  }

  matches({ match, verb, shortest }: Action): boolean {
    if (match === "word") return verb === this.word;
    if (match === "abbreviation") return this.word.length >= shortest && verb.startsWith(this.word);
    return this.text.startsWith(verb);
  }

  argumentFor({ match, verb }: Action): string | undefined {
    if (match === "attached") return this.text.slice(verb.length) || undefined;
    return this.word.length < this.text.length ? this.text.slice(this.word.length + 1) : undefined;
  }
}

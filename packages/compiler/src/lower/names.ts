import type * as t from "@babel/types";
import * as js from "./js.ts";

// Every name that the compiler makes up holds a `$`, and no LPC name does, so the two cannot collide.
export const SELF = js.identifier("$self");
export const DEPTH = js.identifier("$depth");
export const TABLE = js.identifier("$table");
export const CONTEXT = js.identifier("$context");
export const RUNTIME = js.identifier("$runtime");
export const LINKER = js.identifier("$linker");
export const TABLE_CLASS = js.identifier("$Table");

/** Words that cannot name a variable in a module, and `undefined`, which emitted code reads. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

const PLAIN_NAME = /^[A-Za-z_]\w*$/;

export function asIdentifierPart(text: string): string {
  return PLAIN_NAME.test(text) ? text : text.replace(/[^\p{ID_Continue}]/gu, "_");
}

/** Hands out identifiers that are unique within one JavaScript scope. */
export class NameScope {
  private readonly uses: Map<string, number>;

  constructor(taken: readonly t.Identifier[] = []) {
    this.uses = new Map(taken.map(({ name }) => [name, 1]));
  }

  /** The LPC name itself wherever JavaScript allows it. */
  forLpc(name: string): t.Identifier {
    const part = asIdentifierPart(name);
    return this.unique(RESERVED.has(part) ? `${part}$` : /^[\p{ID_Start}_]/u.test(part) ? part : `_${part}`);
  }

  unique(name: string): t.Identifier {
    const count = this.uses.get(name) ?? 0;
    this.uses.set(name, count + 1);
    return js.identifier(count === 0 ? name : `${name}$${count}`);
  }
}

/** Whether JavaScript, or the code that we generate, has a use of its own for a name. */
export function isReservedWord(name: string): boolean {
  return RESERVED.has(name);
}

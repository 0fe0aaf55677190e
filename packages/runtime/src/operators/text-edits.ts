// Several references may point into one string, as with `f(&(text[0..1]), &(text[3..4]))`. When an assignment to one
// of them changes the string's length, the others have to move.

import { placeOf, type Reference } from "../values/reference.ts";
import type { Value } from "../values/value.ts";

/** The text from `start` up to `end` was replaced with one of `length` characters. */
export interface TextEdit {
  readonly sizeBefore: number;
  readonly start: number;
  readonly end: number;
  readonly length: number;
  readonly result: Value;
}

/** A list that grows at its end. Only the readers point to earlier links, so those that all have seen are freed. */
interface Link {
  next?: Link & { readonly edit: TextEdit };
}

const lastLinks = new WeakMap<Reference, Link>();

export function offsetAfter({ start, end, length }: TextEdit, offset: number): number {
  return offset >= end ? offset - end + start + length : Math.min(offset, start + length);
}

/** One reference's view of the edits to the string in a place. */
export class TextEdits {
  private readonly place: Reference;
  private seen: Link;

  constructor(holder: Reference) {
    this.place = placeOf(holder);
    this.seen = lastLinks.get(this.place) ?? {};
    lastLinks.set(this.place, this.seen);
  }

  /** Visits the edits that other references have made since the last call. */
  catchUp(visit: (edit: TextEdit) => void): void {
    for (let link = this.seen.next; link; link = link.next) {
      this.seen = link;
      visit(link.edit);
    }
  }

  /** Call `catchUp` first. */
  record(edit: TextEdit): void {
    const link: Link["next"] = { edit };
    this.seen.next = link;
    this.seen = link;
    lastLinks.set(this.place, this.seen);
  }
}

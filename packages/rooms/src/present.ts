import type { LpcObject } from "@lpcc/runtime";

/** A search for the n-th object that answers to a name, through one or more inventories. */
export class NameSearch {
  constructor(
    private readonly name: string,
    private remaining: number,
    /** Calls `id()`. */
    private readonly answersTo: (object: LpcObject, name: string) => boolean,
  ) {}

  /** Matches that are passed over count against the next inventory. An `id()` that destructs its object ends it. */
  in(container: LpcObject): LpcObject | undefined {
    for (let item = container.firstInventory; item !== null; item = item.nextInventory) {
      const answers = this.answersTo(item, this.name);
      if (item.dead) return undefined;
      if (answers && --this.remaining <= 0) return item;
    }
    return undefined;
  }
}

/** "sword 2" asks for the second sword. */
export function splitOrdinal(text: string): { name: string; ordinal: number } {
  const last = text.charCodeAt(text.length - 1);
  const digits = last >= 48 && last <= 57 ? / (\d+)$/.exec(text) : null;
  return digits ? { name: text.slice(0, digits.index), ordinal: Number(digits[1]) } : { name: text, ordinal: 1 };
}

/** Whether `item` is in `viewer`, or beside it. */
export function isNear(item: LpcObject, viewer: LpcObject): boolean {
  return item.environment === viewer || (item.environment === viewer.environment && item.environment !== null);
}

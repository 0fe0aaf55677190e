import { isDead, type Value } from "./value.ts";

const MOST_KEYS_SHARED = 64;
const MOST_FORKS_CACHED = 20_000;
const EMPTY_ARRAY_KEY = "a";

/** The key under which equal values that are not identical meet, if this is such a value. */
export function contentKeyOf(value: object): string | undefined {
  if (Array.isArray(value)) return value.length === 0 ? EMPTY_ARRAY_KEY : undefined;
  return (value as { contentKey?: string }).contentKey;
}

/**
 * The keys of a mapping, in the order of their slots. A table only grows, and each mapping uses a prefix of one. So a
 * copy shares its original's table, and mappings that get the same string keys in the same order share one too.
 */
export class KeyTable {
  static readonly empty = new KeyTable(true);
  private static forksCached = 0;

  readonly keys: Value[] = [];
  hasMortalKeys = false;
  /** A longer string is no key, which can save hashing it. */
  longestString = 0;
  /** Kept here by a `MappingOrder`, for all the mappings that share this table. */
  orderNotes: object | null = null;
  /** Kept here by the code that saves and restores. */
  spelledKeys: number[] | null = null;
  /** Null while the keys are ints at even steps, as ids and levels are. Their slots are then found by arithmetic. */
  private slots: Map<Value, number> | null = null;
  private first = 0;
  private step = 1;
  private slotsByContent: Map<string, number> | null = null;
  /** By prefix length and next key, the tables that branch off this one. */
  private forks: (Map<string, KeyTable> | undefined)[] | null = null;

  /** A cached table outlives its mappings, so it takes only a few keys, and only strings. */
  constructor(readonly cached: boolean) {}

  slotOf(key: Value): number | undefined {
    if (typeof key === "object") return this.slotOfBoxed(key);
    return this.slots === null ? this.slotInSeries(key) : this.slots.get(key);
  }

  /** A table that has this one's first `length` keys, and then `key`. */
  extend(length: number, key: Value): KeyTable {
    const cacheable = this.cached && typeof key === "string" && length < MOST_KEYS_SHARED && key.length < 80;
    if (length === this.keys.length && length > 0 && (cacheable || !this.cached)) return this.add(key);
    if (!cacheable) return this.prefix(length, false).add(key);
    return this.forks?.[length]?.get(key) ?? this.fork(length, key);
  }

  add(key: Value): this {
    const slot = this.keys.length;
    if (typeof key === "object") return this.addBoxed(key, slot);
    if (typeof key === "string") this.longestString = Math.max(this.longestString, key.length);
    if (this.slots !== null || !this.continuesSeries(key)) this.hashed().set(key, slot);
    this.keys[slot] = key;
    return this;
  }

  private slotInSeries(key: Value): number | undefined {
    if (typeof key !== "number") return undefined;
    const slot = ((key - this.first) / this.step) | 0;
    return slot >= 0 && slot < this.keys.length && this.keys[slot] === key ? slot : undefined;
  }

  /** The first two keys settle the series. */
  private continuesSeries(key: Value): boolean {
    if (typeof key !== "number" || (key | 0) !== key) return false;
    const { length } = this.keys;
    if (length === 0) this.first = key | 0;
    else if (length === 1) this.step = (key - this.first) | 0;
    return key === this.first + length * this.step;
  }

  private hashed(): Map<Value, number> {
    if (this.slots !== null) return this.slots;
    this.slots = new Map();
    for (let slot = 0; slot < this.keys.length; slot++) this.slots.set(this.keys[slot], slot);
    return this.slots;
  }

  private slotOfBoxed(key: Value & (object | null)): number | undefined {
    if (key === null || isDead(key)) return this.slotOf(0);
    const content = contentKeyOf(key);
    return content === undefined ? this.slots?.get(key) : this.slotsByContent?.get(content);
  }

  private addBoxed(key: Value & (object | null), slot: number): this {
    if (key === null) return this.add(0);
    const slots = this.hashed();
    this.keys[slot] = key;
    this.hasMortalKeys ||= "dead" in key;
    const content = contentKeyOf(key);
    if (content === undefined) slots.set(key, slot);
    else this.slotsByContent = (this.slotsByContent ?? new Map()).set(content, slot);
    return this;
  }

  private prefix(length: number, cached: boolean): KeyTable {
    const table = new KeyTable(cached);
    for (let slot = 0; slot < length; slot++) table.add(this.keys[slot]);
    return table;
  }

  private fork(length: number, key: string): KeyTable {
    KeyTable.forksCached += 1 + (length >> 2);
    if (KeyTable.forksCached > MOST_FORKS_CACHED) {
      KeyTable.forksCached = 0;
      KeyTable.empty.forks = null;
    }
    const table = this.prefix(length, true).add(key);
    this.forks ??= [];
    this.forks[length] = (this.forks[length] ?? new Map()).set(key, table);
    return table;
  }
}

import { KeyTable } from "./key-table.ts";
import type { MappingHistory, Slots } from "./mapping-order.ts";
import { isDead, live, type Value } from "./value.ts";

const EVERY_SLOT = 2 ** 30 - 1;

type Cells = (Value | undefined)[];

/** A constant key, and where it was last looked up. Tables only grow, so what was found there stays true. */
export class KeySite {
  table: KeyTable | null = null;
  /** For an absent key, the first slot that the table did not have. */
  slot = 0;
  /** The answer holds for mappings that use no more slots than this. */
  slotsCovered = 0;

  constructor(readonly key: string) {}

  lookUp(table: KeyTable): void {
    // Mappings that began alike and then got different keys still have their first ones in the same slots.
    const guess = this.slot < table.keys.length ? table.keys[this.slot] : 0;
    const slot = typeof guess === "string" && guess === this.key ? this.slot : table.slotOf(this.key);
    this.table = table;
    this.slot = slot ?? table.keys.length;
    this.slotsCovered = slot === undefined ? table.keys.length : EVERY_SLOT;
  }
}

export interface KeySnapshot {
  readonly table: KeyTable;
  /** Deleted keys are `undefined`. */
  readonly keys: readonly (Value | undefined)[];
  readonly count: number;
}

function pick(cells: readonly (Value | undefined)[], slots: Slots, stride: number, column: number): Value[] {
  const picked: Value[] = new Array(slots.length);
  for (let index = 0; index < slots.length; index++) picked[index] = cells[slots[index] * stride + column] as Value;
  return picked;
}

/** An LPC mapping. Its keys have slots in the order in which they were first added. It checks no size limit. */
export class Mapping {
  /** The number of keys, dead ones included: see `dropDeadKeys`. */
  size = 0;
  table = KeyTable.empty;
  /** How many slots of the table are in use, those of deleted keys included. */
  slotCount = 0;
  history: MappingHistory | null = null;
  private stride: number;
  /** Set once a cell may be an alias, which must stay where it is. */
  private pinned = false;
  private lateValues: (() => Value[]) | null = null;

  /** `width` is the number of values per key. */
  constructor(
    public width = 1,
    private stored: Cells = [],
  ) {
    this.stride = width || 1;
  }

  /** `stride` cells for each slot of the table in use. The first is `undefined` once the key is deleted. */
  private get cells(): Cells {
    if (this.lateValues !== null) this.settle();
    return this.stored;
  }

  static from(entries: Iterable<readonly [Value, Value]>): Mapping {
    const mapping = new Mapping();
    for (const [key, value] of entries) mapping.set(key, value);
    return mapping;
  }

  /** Its values are dear to make, so `values` is called only when one is needed. */
  static withLateValues(keys: readonly string[], values: () => Value[]): Mapping {
    const mapping = new Mapping();
    // No site or snapshot knows a new table, so the paths that use those need not check for late values.
    mapping.table = keys.reduce((table, key) => table.add(key), new KeyTable(false));
    mapping.size = mapping.slotCount = keys.length;
    mapping.lateValues = values;
    return mapping;
  }

  /** The key's first value, or `undefined` for an absent key. */
  get(key: Value): Value | undefined {
    const slot = this.table.slotOf(key);
    return slot !== undefined && slot < this.slotCount ? this.cells[slot * this.stride] : undefined;
  }

  /** `get`, without hashing while the site meets mappings that share their table. */
  getAt(site: KeySite): Value | undefined {
    if (site.table !== this.table || this.slotCount > site.slotsCovered) this.lookUp(site);
    return site.slot < this.slotCount ? this.stored[site.slot * this.stride] : undefined;
  }

  /** Replaces the first value of a key that is present, and tells whether it was. */
  replaceAt(site: KeySite, value: Value): boolean {
    if (this.getAt(site) === undefined) return false;
    this.stored[site.slot * this.stride] = value;
    return true;
  }

  /** `get`, for the key that a snapshot has in this slot, where it still is unless the table has been replaced. */
  getNear(snapshot: KeySnapshot, slot: number, key: Value): Value | undefined {
    return snapshot.table === this.table && slot < this.slotCount ? this.stored[slot * this.stride] : this.get(key);
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  hasSlot(slot: number): boolean {
    return this.valueIn(slot) !== undefined;
  }

  /** The first value of the key in this slot, or `undefined` if that has been deleted. */
  valueIn(slot: number): Value | undefined {
    return this.cells[slot * this.stride];
  }

  getColumn(key: Value, column: number): Value | undefined {
    const cell = this.cellOf(key);
    return cell < 0 ? undefined : this.cells[cell + column];
  }

  getRow(key: Value): Value[] | undefined {
    const cell = this.cellOf(key);
    return cell < 0 ? undefined : (this.cells.slice(cell, cell + this.width) as Value[]);
  }

  /** Sets the key's first value. The other values of a new key are 0. */
  set(key: Value, value: Value): void {
    const slot = this.table.slotOf(key);
    if (slot === undefined || slot >= this.slotCount) {
      if (slot !== this.slotCount) this.table = this.table.extend(this.slotCount, live(key));
      this.fillNextSlot(value);
      return;
    }
    const cell = slot * this.stride;
    if (this.cells[cell] === undefined) this.revive(slot, value);
    else this.cells[cell] = value;
  }

  /** Like `set`, and faster while a new mapping is filled: it expects the keys that an earlier one got. */
  append(key: Value, value: Value): void {
    const { keys } = this.table;
    const expected = this.slotCount < keys.length ? keys[this.slotCount] : null;
    if (typeof key === "string" && typeof expected === "string" && expected === key) this.fillNextSlot(value);
    else this.set(key, value);
  }

  setColumn(key: Value, column: number, value: Value): void {
    if (!this.has(key)) this.set(key, 0);
    this.cells[this.cellOf(key) + column] = value;
  }

  /** Values that `row` lacks become 0. */
  setRow(key: Value, row: readonly Value[]): void {
    this.set(key, this.width > 0 && row.length > 0 ? row[0] : 0);
    const cell = this.cellOf(key);
    for (let column = 1; column < this.width; column++)
      this.cells[cell + column] = column < row.length ? row[column] : 0;
  }

  delete(key: Value): boolean {
    const cell = this.cellOf(key);
    if (cell < 0) return false;
    this.clearRow(cell);
    this.compactIfSparse();
    return true;
  }

  clear(): void {
    this.table = KeyTable.empty;
    this.stored = [];
    this.lateValues = null;
    this.history = null;
    this.size = this.slotCount = 0;
  }

  /** A new array of the keys. */
  keys(order?: Slots): Value[] {
    const { keys } = this.table;
    if (order) return pick(keys, order, 1, 0);
    if (this.size === this.slotCount) return keys.slice(0, this.size);
    const present: Value[] = [];
    for (let slot = 0; slot < this.slotCount; slot++) {
      if (this.cells[slot * this.stride] !== undefined) present.push(keys[slot]);
    }
    return present;
  }

  /** The keys as they are now, by slot, for a loop that may change the mapping. Only a deleted key forces a copy. */
  keysBySlot(): KeySnapshot {
    if (this.lateValues !== null) this.settle();
    const { table, slotCount: count } = this;
    if (this.size === count) return { table, keys: table.keys, count };
    const keys: (Value | undefined)[] = table.keys.slice(0, count);
    for (let slot = 0; slot < count; slot++) if (this.cells[slot * this.stride] === undefined) keys[slot] = undefined;
    return { table, keys, count };
  }

  /** A new array of one column, in the order of `keys`. */
  values(column = 0, order?: Slots): Value[] {
    const { cells, stride } = this;
    if (order) return pick(cells, order, stride, column);
    if (stride === 1 && this.size === this.slotCount) return cells.slice() as Value[];
    const present: Value[] = [];
    for (let cell = 0; cell < cells.length; cell += stride) {
      if (cells[cell] !== undefined) present.push(cells[cell + column] as Value);
    }
    return present;
  }

  /** Visits each key with its first value. `visit` must not change the mapping. */
  forEach(visit: (value: Value, key: Value) => void, order?: Slots): void {
    const { cells, stride, table } = this;
    for (let index = 0, count = order ? order.length : this.slotCount; index < count; index++) {
      const slot = order ? order[index] : index;
      const value = cells[slot * stride];
      if (value !== undefined) visit(value, table.keys[slot]);
    }
  }

  /** Puts each key's first value through `change`, which must not touch the mapping. */
  transform(change: (value: Value, key: Value) => Value, order?: Slots): this {
    const { cells, stride, table } = this;
    for (let index = 0, count = order ? order.length : this.slotCount; index < count; index++) {
      const slot = order ? order[index] : index;
      const value = cells[slot * stride];
      if (value !== undefined) cells[slot * stride] = change(value, table.keys[slot]);
    }
    return this;
  }

  copy(): Mapping {
    const copy = new Mapping(this.width, this.cells.slice());
    copy.history = this.sharedHistory();
    copy.table = this.table;
    copy.slotCount = this.slotCount;
    copy.size = this.size;
    return copy;
  }

  /** A mapping with this one's keys, which takes `values` as its own. This one has width 1 and no deleted key. */
  withValues(values: Value[]): Mapping {
    const mapping = new Mapping(1, values);
    mapping.table = this.table;
    mapping.history = this.sharedHistory();
    mapping.size = mapping.slotCount = this.size;
    return mapping;
  }

  setWidthWhileEmpty(width: number): void {
    this.clear();
    this.width = width;
    this.stride = width || 1;
  }

  /** Adds every entry of `other`, which has the same width unless one of the two is empty. */
  addAll(other: Mapping): void {
    if (this.size === 0 && other.size > 0 && this.width !== other.width) this.setWidthWhileEmpty(other.width);
    const { cells, stride, slotCount } = other;
    const { keys } = other.table;
    for (let slot = 0; slot < slotCount; slot++) {
      const value = cells[slot * stride];
      if (value === undefined || isDead(keys[slot])) continue;
      if (stride === 1) this.append(keys[slot], value);
      else this.setRow(keys[slot], cells.slice(slot * stride, (slot + 1) * stride) as Value[]);
    }
  }

  /** Forgets the keys that have been destructed. It costs nothing unless some key is an object or a closure. */
  dropDeadKeys(): this {
    if (!this.table.hasMortalKeys) return this;
    const { keys } = this.table;
    for (let slot = 0; slot < this.slotCount; slot++) {
      const cell = slot * this.stride;
      if (this.cells[cell] !== undefined && isDead(keys[slot])) this.clearRow(cell);
    }
    this.compactIfSparse();
    return this;
  }

  /** Where a value is stored, for making it an alias. The key is added if it is absent. */
  pinCell(key: Value, column: number): { cells: Value[]; index: number } {
    if (!this.has(key)) this.set(key, 0);
    this.pinned = true;
    return { cells: this.cells as Value[], index: this.cellOf(key) + column };
  }

  /** Whether a value may be an alias, or have one. */
  get hasPinnedCells(): boolean {
    return this.pinned;
  }

  private settle(): void {
    this.stored = this.lateValues?.() ?? this.stored;
    this.lateValues = null;
  }

  private lookUp(site: KeySite): void {
    if (this.lateValues !== null) this.settle();
    site.lookUp(this.table);
  }

  private sharedHistory(): MappingHistory | null {
    this.history &&= this.history.beforeSharing(this);
    return this.history;
  }

  private cellOf(key: Value): number {
    const slot = this.table.slotOf(key);
    if (slot === undefined || slot >= this.slotCount) return -1;
    return this.cells[slot * this.stride] === undefined ? -1 : slot * this.stride;
  }

  private fillNextSlot(value: Value): void {
    const { cells } = this;
    cells[cells.length] = value;
    for (let column = 1; column < this.stride; column++) cells[cells.length] = 0;
    this.slotCount++;
    this.size++;
  }

  private revive(slot: number, value: Value): void {
    this.cells[slot * this.stride] = value;
    this.size++;
    this.history &&= this.history.afterToggling(this, slot);
  }

  private clearRow(cell: number): void {
    for (let column = 0; column < this.stride; column++) {
      const value = column === 0 ? undefined : 0;
      if (this.pinned) Object.defineProperty(this.cells, cell + column, { value, writable: true });
      else this.cells[cell + column] = value;
    }
    this.size--;
    this.history &&= this.history.afterToggling(this, cell / this.stride);
  }

  private compactIfSparse(): void {
    if (this.slotCount <= 3 * this.size + 16 || this.pinned) return;
    const { table, cells, stride, slotCount } = this;
    const history = this.history?.beforeCompacting(this) ?? null;
    this.clear();
    this.history = history;
    const compact = new KeyTable(false);
    for (let slot = 0; slot < slotCount; slot++) {
      if (cells[slot * stride] === undefined) continue;
      compact.add(table.keys[slot]);
      for (let column = 0; column < stride; column++) this.cells.push(cells[slot * stride + column]);
    }
    this.table = compact;
    this.size = this.slotCount = compact.keys.length;
  }
}

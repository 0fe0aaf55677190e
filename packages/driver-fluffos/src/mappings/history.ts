// A mapping notes what happens to it, which is cheap. The notes are played through only when its order is wanted.
// If deletions pile up and nobody asks, the mapping keeps a running table instead, which is cheaper than the notes.
import type { KeyTable, Mapping, MappingHistory, Slots } from "@lpcc/runtime";
import { Buckets, FEWEST_BUCKETS } from "./buckets.ts";
import { hashOfKey } from "./key-hash.ts";

/** The driver's table at one moment, which is all that matters of the time before it. */
export interface Layout {
  readonly slots: Slots;
  readonly bucketCount: number;
  /** The history of the latest copy. Others with as many slots share it, so that their order is worked out once. */
  copied: History | null;
}

/** A slot whose key was deleted or came back, one of the driver's two ways to copy, or the layout to start from. */
type Change = number | "copied" | "rebuilt" | Layout;

/** A list of changes, newest first, that ends in a layout. It never changes, so copies of a mapping can share it. */
class History implements MappingHistory {
  constructor(
    readonly change: Change,
    /** How many slots the mapping used at this change. The keys in any later slots were added since. */
    readonly slotCount: number,
    readonly previous: History | null,
    /** About how much work has been noted since the order was last wanted. */
    readonly backlog: number,
  ) {}

  afterToggling(mapping: Mapping, slot: number): MappingHistory {
    const history = new History(slot, mapping.slotCount, this, this.backlog + 1);
    return history.isOverdue(mapping) ? new RunningTable(mapping, history) : history;
  }

  afterCopying(mapping: Mapping): History {
    const { change } = this;
    if (typeof change !== "object") return this.after(mapping, "copied", 2);
    if (change.copied?.slotCount === mapping.slotCount) return change.copied;
    const copied = this.after(mapping, "copied", 2);
    // Notes that have been played through depend on the keys added since, which differ between mappings.
    if (copied.previous === this || mapping.slotCount === this.slotCount) change.copied = copied;
    return copied;
  }

  /** Copies of an unchanged mapping get one history, so that their order is worked out once. */
  afterRebuilding(mapping: Mapping): History {
    const notes = notesOn(mapping.table);
    const { previous, slotCount } = notes.lastRebuilt;
    if (previous !== this || slotCount !== mapping.slotCount) {
      notes.lastRebuilt = this.after(mapping, "rebuilt", 1 + (mapping.size >> 1));
    }
    return notes.lastRebuilt;
  }

  beforeCompacting(mapping: Mapping): History {
    const { slots, bucketCount } = layoutOf(mapping);
    const newSlots = new Array<number>(mapping.slotCount);
    for (let slot = 0, next = 0; slot < newSlots.length; slot++) newSlots[slot] = mapping.hasSlot(slot) ? next++ : 0;
    const renumbered = slots.map((slot) => newSlots[slot]);
    return new History({ slots: renumbered, bucketCount, copied: null }, slots.length, null, this.backlog);
  }

  beforeSharing(): History {
    return this;
  }

  private after(mapping: Mapping, change: Change, work: number): History {
    const history = new History(change, mapping.slotCount, this, this.backlog + work);
    return history.isOverdue(mapping) ? playThrough(mapping, history) : history;
  }

  /** A mapping whose order nobody asks for must not collect notes for ever. */
  private isOverdue(mapping: Mapping): boolean {
    return this.backlog > 2 * mapping.size + 128;
  }
}

/** The driver's table, changed in place by the one mapping that has it, until its order or a copy is wanted. */
class RunningTable implements MappingHistory {
  private readonly hashes: number[];
  private readonly buckets: Buckets;
  /** The keys in any later slots of the mapping are not in the table yet. */
  private slotCount: number;

  constructor(mapping: Mapping, history: History) {
    this.hashes = hashesOf(mapping).slice(0, mapping.slotCount);
    this.buckets = replay(mapping, history, this.hashes);
    this.buckets.keep();
    this.slotCount = mapping.slotCount;
  }

  afterToggling(mapping: Mapping, slot: number): this {
    if (this.slotCount < mapping.slotCount) this.addNewKeys(mapping);
    this.buckets.toggle(slot);
    return this;
  }

  beforeCompacting(mapping: Mapping): this {
    this.addNewKeys(mapping);
    this.buckets.closeGaps(mapping.slotCount);
    this.slotCount = mapping.size;
    return this;
  }

  beforeSharing(mapping: Mapping): History {
    this.addNewKeys(mapping);
    return startingFrom(this.buckets.finish(), this.buckets.size, mapping.slotCount);
  }

  private addNewKeys({ table, slotCount }: Mapping): void {
    const { hashes, buckets } = this;
    for (let slot = this.slotCount; slot < slotCount; slot++) {
      hashes[slot] = hashOfKey(table.keys[slot]);
      buckets.add(slot);
    }
    this.slotCount = slotCount;
  }
}

export function startingFrom(slots: Slots, bucketCount: number, slotCount: number): History {
  return new History({ slots, bucketCount, copied: null }, slotCount, null, 0);
}

export const EMPTY = startingFrom([], FEWEST_BUCKETS, 0);

export function historyOf(mapping: Mapping): History {
  if (mapping.history instanceof RunningTable) mapping.history = mapping.history.beforeSharing(mapping);
  return (mapping.history as History | null) ?? EMPTY;
}

/** What the mappings that share a key table need to work out only once. */
class TableNotes {
  readonly hashes: number[] = [];
  lastPlayed = EMPTY;
  lastOutcome = EMPTY;
  lastRebuilt = EMPTY;
}

function notesOn(table: KeyTable): TableNotes {
  table.orderNotes ??= new TableNotes();
  return table.orderNotes as TableNotes;
}

export function hashesOf({ table, slotCount }: Mapping): number[] {
  const { hashes } = notesOn(table);
  while (hashes.length < slotCount) hashes.push(hashOfKey(table.keys[hashes.length]));
  return hashes;
}

function replay(mapping: Mapping, history: History, hashes: number[]): Buckets {
  const later: History[] = [];
  let start = history;
  for (; start.previous !== null; start = start.previous) later.push(start);
  const { slots, bucketCount } = start.change as Layout;

  const buckets = new Buckets(hashes, mapping.slotCount, bucketCount);
  for (let index = slots.length - 1; index >= 0; index--) buckets.add(slots[index]);
  let nextSlot = start.slotCount;
  for (let index = later.length - 1; index >= 0; index--) {
    const { change, slotCount } = later[index];
    while (nextSlot < slotCount) buckets.add(nextSlot++);
    if (typeof change === "number") buckets.toggle(change);
    else if (change === "copied") buckets.reverseLists();
    else buckets.rebuild();
  }
  while (nextSlot < mapping.slotCount) buckets.add(nextSlot++);

  // The runtime can drop a key, such as one past the size limit, before the mapping has a history to tell.
  for (let slot = 0; slot < mapping.slotCount; slot++) {
    if (buckets.has(slot) !== mapping.hasSlot(slot)) buckets.toggle(slot);
  }
  return buckets;
}

/** Gives a history that is only a layout. */
function playThrough(mapping: Mapping, history: History): History {
  const buckets = replay(mapping, history, hashesOf(mapping));
  return startingFrom(buckets.finish(), buckets.size, mapping.slotCount);
}

/** Mappings that share their table and their history, such as those of one literal, have one order. */
function playThroughOnce(mapping: Mapping, history: History): History {
  if (mapping.size < mapping.slotCount) return playThrough(mapping, history);
  const notes = notesOn(mapping.table);
  if (notes.lastPlayed !== history || notes.lastOutcome.slotCount !== mapping.slotCount) {
    notes.lastOutcome = playThrough(mapping, history);
    notes.lastPlayed = history;
  }
  return notes.lastOutcome;
}

/** The driver's table for the mapping as it is now. */
export function layoutOf(mapping: Mapping): Layout {
  let history = historyOf(mapping);
  if (history.previous !== null || history.slotCount !== mapping.slotCount) {
    history = playThroughOnce(mapping, history);
    mapping.history = history;
  }
  return history.change as Layout;
}

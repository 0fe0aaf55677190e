// A mapping notes what happens to it, which is cheap. The notes are played through only when its order is wanted.
import type { KeyTable, Mapping, MappingHistory, Slots } from "@lpcc/runtime";
import { Buckets, FEWEST_BUCKETS } from "./buckets.ts";
import { hashOfKey } from "./key-hash.ts";

/** A slot whose key was deleted or came back, or one of the driver's two ways to copy a mapping. */
type Change = number | "copied" | "rebuilt";

/** Histories never change, so a copy of a mapping shares its original's. */
abstract class History implements MappingHistory {
  constructor(
    /** How many slots the mapping used at this point. The keys in any later slots were added since. */
    readonly slotCount: number,
    /** About how many keys must be moved to play through the changes since the last layout. */
    readonly backlog: number,
  ) {}

  after(mapping: Mapping, change: Change): History {
    const work = typeof change === "number" ? 1 : change === "copied" ? 2 : 1 + (mapping.size >> 1);
    const step = new Step(this, change, mapping.slotCount, this.backlog + work);
    // A mapping whose order nobody asks for must not collect notes for ever.
    return step.backlog > 2 * mapping.size + 64 ? playThrough(mapping, step) : step;
  }

  afterToggling(mapping: Mapping, slot: number): History {
    return this.after(mapping, slot);
  }

  beforeCompacting(mapping: Mapping): History {
    const { slots, bucketCount } = layoutOf(mapping);
    const newSlots = new Array<number>(mapping.slotCount);
    for (let slot = 0, next = 0; slot < newSlots.length; slot++) newSlots[slot] = mapping.hasSlot(slot) ? next++ : 0;
    const renumbered = slots.map((slot) => newSlots[slot]);
    return new Layout(renumbered, bucketCount, slots.length);
  }
}

class Step extends History {
  constructor(
    readonly previous: History,
    readonly change: Change,
    slotCount: number,
    backlog: number,
  ) {
    super(slotCount, backlog);
  }
}

/** The driver's table at one moment, which is all that matters of the time before it. */
export class Layout extends History {
  private copied: History | null = null;

  constructor(
    readonly slots: Slots,
    readonly bucketCount: number,
    slotCount: number,
  ) {
    super(slotCount, 0);
  }

  /** All copies of an unchanged mapping get one history, so that their order is worked out once. */
  override after(mapping: Mapping, change: Change): History {
    if (change !== "copied" || mapping.slotCount !== this.slotCount) return super.after(mapping, change);
    this.copied ??= super.after(mapping, change);
    return this.copied;
  }
}

const EMPTY = new Layout([], FEWEST_BUCKETS, 0);

export function historyOf(mapping: Mapping): History {
  return (mapping.history as History | null) ?? EMPTY;
}

/** What the mappings that share a key table need to work out only once. */
class TableNotes {
  readonly hashes: number[] = [];
  lastHistory: History = EMPTY;
  lastLayout = EMPTY;
}

function notesOn(table: KeyTable): TableNotes {
  table.orderNotes ??= new TableNotes();
  return table.orderNotes as TableNotes;
}

export function hashesOf({ table, slotCount }: Mapping): readonly number[] {
  const { hashes } = notesOn(table);
  while (hashes.length < slotCount) hashes.push(hashOfKey(table.keys[hashes.length]));
  return hashes;
}

function playThrough(mapping: Mapping, history: History): Layout {
  const steps: Step[] = [];
  let earliest = history;
  for (; earliest instanceof Step; earliest = earliest.previous) steps.push(earliest);
  const { slots, bucketCount, slotCount } = earliest as Layout;

  const buckets = new Buckets(hashesOf(mapping), mapping.slotCount, bucketCount);
  for (let index = slots.length - 1; index >= 0; index--) buckets.add(slots[index]);
  let nextSlot = slotCount;
  for (let step = steps.pop(); step; step = steps.pop()) {
    while (nextSlot < step.slotCount) buckets.add(nextSlot++);
    const { change } = step;
    if (change === "copied") buckets.reverseLists();
    else if (change === "rebuilt") buckets.rebuild();
    else if (buckets.has(change)) buckets.remove(change);
    else buckets.add(change);
  }
  while (nextSlot < mapping.slotCount) buckets.add(nextSlot++);

  // The runtime can drop a key, such as one past the size limit, before the mapping has a history to tell.
  for (let slot = 0; slot < mapping.slotCount; slot++) {
    if (buckets.has(slot) && !mapping.hasSlot(slot)) buckets.remove(slot);
    else if (!buckets.has(slot) && mapping.hasSlot(slot)) buckets.add(slot);
  }
  return new Layout(buckets.finish(), buckets.size, mapping.slotCount);
}

/** The driver's table for the mapping as it is now. */
export function layoutOf(mapping: Mapping): Layout {
  const history = historyOf(mapping);
  const { slotCount } = mapping;
  if (history instanceof Layout && history.slotCount === slotCount) return history;
  const notes = notesOn(mapping.table);
  const hasGaps = mapping.size < slotCount;
  const isKnown = !hasGaps && notes.lastHistory === history && notes.lastLayout.slotCount === slotCount;
  const layout = isKnown ? notes.lastLayout : playThrough(mapping, history);
  if (!hasGaps) {
    notes.lastHistory = history;
    notes.lastLayout = layout;
  }
  mapping.history = layout;
  return layout;
}

import type { Slots } from "@lpcc/runtime";

export const FEWEST_BUCKETS = 16;

/** How many keys each bucket holds. It is all zeros between uses, so a large table with few keys costs little. */
let counts = new Int32Array(1024);
/** Stays set if a use was cut short, as by a stack overflow. */
let isInUse = false;

/**
 * Works out where FluffOS would have a mapping's keys. Its table has a list in each bucket, with the newest key first.
 * It doubles when three quarters of the buckets are in use, and never shrinks.
 *
 * Keys are known by their slots. There are no lists here: a key's rank tells its place, with the highest first. So
 * negating ranks reverses a list. Only one table can be in use at a time, and `finish` ends its use.
 */
export class Buckets {
  size = 0;
  private bucketsInUse = 0;
  /** Slots in the order of their arrival. A rank is a position in this, from 1 on, with either sign. */
  private arrivals: number[] = [];
  /** By slot, and 0 for a key that is absent. */
  private readonly ranks: number[];
  /** -1 while all lists count as reversed. */
  private direction = 1;

  constructor(
    private readonly hashes: readonly number[],
    slotCount: number,
    size: number,
  ) {
    if (isInUse) counts.fill(0);
    isInUse = true;
    this.ranks = new Array(slotCount).fill(0);
    this.resize(size);
  }

  has(slot: number): boolean {
    return this.ranks[slot] !== 0;
  }

  add(slot: number): void {
    if (counts[this.bucketOf(slot)] === 0 && (this.bucketsInUse + 1) * 4 === this.size * 3) this.double();
    this.ranks[slot] = this.arrivals.push(slot) * this.direction;
    this.count(slot);
  }

  /** Removes a key that is present, and adds one that is not. */
  toggle(slot: number): void {
    if (!this.has(slot)) this.add(slot);
    else {
      this.ranks[slot] = 0;
      if (--counts[this.bucketOf(slot)] === 0) this.bucketsInUse--;
    }
  }

  /** The driver's copy of a table has each list the other way round. */
  reverseLists(): void {
    this.direction = -this.direction;
  }

  /** Moves the keys one by one to a new table. */
  rebuild(): void {
    const slots = this.takeKeys();
    this.ranks.fill(0);
    this.arrivals = [];
    this.resize(FEWEST_BUCKETS);
    for (const slot of slots) this.add(slot);
  }

  /** The keys as the driver visits them: from the last bucket to the first. */
  finish(): Slots {
    const slots = this.takeKeys();
    isInUse = false;
    return slots;
  }

  private takeKeys(): Slots {
    const slots = this.byRank();
    if (this.size > 16 * slots.length + 64) {
      for (const slot of slots) counts[this.bucketOf(slot)] = 0;
      return slots.sort((left, right) => this.bucketOf(right) - this.bucketOf(left));
    }
    // Each count becomes the position of its bucket's first key.
    for (let bucket = this.size - 1, position = 0; bucket >= 0; bucket--) {
      position += counts[bucket];
      counts[bucket] = position - counts[bucket];
    }
    const ordered = slots.slice();
    for (const slot of slots) ordered[counts[this.bucketOf(slot)]++] = slot;
    for (let bucket = 0; bucket < this.size; bucket++) counts[bucket] = 0;
    return ordered;
  }

  private byRank(): number[] {
    const { arrivals, ranks, direction } = this;
    const slots: number[] = [];
    for (let rank = arrivals.length; rank > 0; rank--) {
      if (ranks[arrivals[rank - 1]] === rank * direction) slots.push(arrivals[rank - 1]);
    }
    for (let rank = 1; rank <= arrivals.length; rank++) {
      if (ranks[arrivals[rank - 1]] === -rank * direction) slots.push(arrivals[rank - 1]);
    }
    return slots;
  }

  private bucketOf(slot: number): number {
    return this.hashes[slot] & (this.size - 1);
  }

  private count(slot: number): void {
    if (counts[this.bucketOf(slot)]++ === 0) this.bucketsInUse++;
  }

  /** The keys that move to the new half arrive there in reverse. */
  private double(): void {
    const { size, ranks, hashes } = this;
    counts.fill(0, 0, size);
    this.resize(size * 2);
    for (let slot = 0; slot < ranks.length; slot++) {
      if (ranks[slot] === 0) continue;
      if (hashes[slot] & size) ranks[slot] = -ranks[slot];
      this.count(slot);
    }
  }

  private resize(size: number): void {
    if (size > counts.length) counts = new Int32Array(size);
    this.size = size;
    this.bucketsInUse = 0;
  }
}

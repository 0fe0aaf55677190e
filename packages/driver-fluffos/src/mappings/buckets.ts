import type { Slots } from "@lpcc/runtime";

export const FEWEST_BUCKETS = 16;

/** The counts of the last table that finished. They are all zeros, so a large table with few keys costs little. */
let spareCounts: Int32Array | null = null;

/**
 * Works out where FluffOS would have a mapping's keys. Its table has a list in each bucket, with the newest key first.
 * It doubles when three quarters of the buckets are in use, and never shrinks.
 *
 * Keys are known by their slots. There are no lists here: a key's rank tells its place, with the highest first. So
 * negating ranks reverses a list. `finish` ends a table's use.
 */
export class Buckets {
  size = 0;
  private bucketsInUse = 0;
  /** How many keys each bucket holds. */
  private counts: Int32Array;
  /** A rank is the number of a key's arrival, from 1 on, with either sign. */
  private arrivalCount = 0;
  /** Slots in the order of their arrival, which saves sorting them. */
  private arrivals: number[] | null = [];
  /** By slot, and 0 for a key that is absent. */
  private readonly ranks: number[];
  /** -1 while all lists count as reversed. */
  private direction = 1;

  constructor(
    private readonly hashes: number[],
    slotCount: number,
    size: number,
  ) {
    this.counts = spareCounts ?? new Int32Array(size);
    spareCounts = null;
    this.ranks = new Array(slotCount).fill(0);
    this.resize(size);
  }

  has(slot: number): boolean {
    return this.ranks[slot] !== 0;
  }

  add(slot: number): void {
    if (this.counts[this.bucketOf(slot)] === 0 && (this.bucketsInUse + 1) * 4 === this.size * 3) this.double();
    this.arrivals?.push(slot);
    this.ranks[slot] = ++this.arrivalCount * this.direction;
    this.count(slot);
  }

  /** Removes a key that is present, and adds one that is not. */
  toggle(slot: number): void {
    if (!this.has(slot)) this.add(slot);
    else {
      this.ranks[slot] = 0;
      if (--this.counts[this.bucketOf(slot)] === 0) this.bucketsInUse--;
    }
  }

  /** Readies the table for a long life, in which it must take no more room than its keys and buckets need. */
  keep(): void {
    this.arrivals = null;
    this.counts = this.counts.slice(0, this.size);
  }

  /** Renumbers the slots of a kept table, also in `hashes`, as a mapping does when it drops those of deleted keys. */
  closeGaps(slotCount: number): void {
    const { ranks, hashes } = this;
    let next = 0;
    for (let slot = 0; slot < slotCount; slot++) {
      if (ranks[slot] === 0) continue;
      hashes[next] = hashes[slot];
      ranks[next++] = ranks[slot];
    }
    // The arrays keep their length, since new keys would soon make them grow again.
    ranks.fill(0, next, slotCount);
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
    this.arrivalCount = 0;
    this.resize(FEWEST_BUCKETS);
    for (const slot of slots) this.add(slot);
  }

  /** The keys as the driver visits them: from the last bucket to the first. */
  finish(): Slots {
    const slots = this.takeKeys();
    spareCounts = this.counts;
    return slots;
  }

  private takeKeys(): Slots {
    const slots = this.byRank();
    if (this.size > 16 * slots.length + 64) {
      for (const slot of slots) this.counts[this.bucketOf(slot)] = 0;
      return slots.sort((left, right) => this.bucketOf(right) - this.bucketOf(left));
    }
    // Each count becomes the position of its bucket's first key.
    for (let bucket = this.size - 1, position = 0; bucket >= 0; bucket--) {
      position += this.counts[bucket];
      this.counts[bucket] = position - this.counts[bucket];
    }
    const ordered = slots.slice();
    for (const slot of slots) ordered[this.counts[this.bucketOf(slot)]++] = slot;
    for (let bucket = 0; bucket < this.size; bucket++) this.counts[bucket] = 0;
    return ordered;
  }

  private byRank(): number[] {
    const { arrivals, ranks, direction } = this;
    if (arrivals === null) {
      const present = [...ranks.keys()].filter((slot) => this.has(slot));
      return present.sort((left, right) => (ranks[right] - ranks[left]) * direction);
    }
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
    if (this.counts[this.bucketOf(slot)]++ === 0) this.bucketsInUse++;
  }

  /** The keys that move to the new half arrive there in reverse. */
  private double(): void {
    const { size, ranks, hashes } = this;
    this.counts.fill(0, 0, size);
    this.resize(size * 2);
    for (let slot = 0; slot < ranks.length; slot++) {
      if (ranks[slot] === 0) continue;
      if (hashes[slot] & size) ranks[slot] = -ranks[slot];
      this.count(slot);
    }
  }

  private resize(size: number): void {
    if (size > this.counts.length) this.counts = new Int32Array(size);
    this.size = size;
    this.bucketsInUse = 0;
  }
}

import type { Mapping } from "./mapping.ts";

/** Some or all of a mapping's slots that hold a key, in the order in which to visit them. */
export type Slots = readonly number[];

/**
 * What has happened to a mapping, for a driver whose order of keys depends on that. Adding a new key is not reported:
 * the order of the slots tells it. Each method gives the history from then on.
 */
export interface MappingHistory {
  /** The key in this slot has been deleted, or a deleted key has come back to it. */
  afterToggling(mapping: Mapping, slot: number): MappingHistory;
  /** The mapping is about to close the gaps between its slots. */
  beforeCompacting(mapping: Mapping): MappingHistory;
  /** The mapping is about to share its history with a copy, so the answer must be one that never changes. */
  beforeSharing(mapping: Mapping): MappingHistory;
}

/** A driver's order of keys, where it is not the order in which they were added. */
export interface MappingOrder {
  slotsOf(mapping: Mapping): Slots;
  /** Tells that a new mapping was made with room for `count` keys. */
  reserve(mapping: Mapping, count: number): void;
  /** `target += source`. */
  absorb(target: Mapping, source: Mapping): void;
  /** `left + right`. */
  join(left: Mapping, right: Mapping): Mapping;
}

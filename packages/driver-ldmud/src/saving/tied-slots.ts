import {
  aliasAt,
  isAbsentEntry,
  mayHoldAliases,
  placeOf,
  RangeReference,
  type Reference,
  slotOfReference,
  type Value,
} from "@lpcc/runtime";

/**
 * Finds the slots that stored references tie together, and gives those of each group the same token.
 * The slot that a group's aliases lead to looks like any other, so it is known only once an alias has been met.
 */
export class TiedSlots {
  /** Whether a reference to a range or to an absent key has been met. Its form depends on what else is saved. */
  hasPartialReferences = false;
  /** For each array that an alias leads into, the tokens by index. */
  private readonly targets = new Map<readonly Value[], Reference[]>();

  get hasTargets(): boolean {
    return this.targets.size > 0;
  }

  mayBeIn(items: readonly Value[]): boolean {
    return mayHoldAliases(items) || (this.hasTargets && this.targets.has(items));
  }

  tokenAt(items: readonly Value[], index: number): Reference | undefined {
    const alias = aliasAt(items, index);
    return alias ? this.tokenOf(alias) : this.targets.get(items)?.[index];
  }

  tokenOf(reference: Reference): Reference {
    const isAbsent = isAbsentEntry(reference);
    const token = isAbsent ? reference : placeOf(reference);
    if (isAbsent || token instanceof RangeReference) this.hasPartialReferences = true;
    const slot = isAbsent ? undefined : slotOfReference(token);
    if (slot) {
      const tokens = this.targets.get(slot.items) ?? [];
      tokens[slot.index] = token;
      this.targets.set(slot.items, tokens);
    }
    return token;
  }
}

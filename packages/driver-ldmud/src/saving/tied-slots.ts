import {
  aliasAt,
  EntryReference,
  mayHoldAliases,
  RangeReference,
  type Reference,
  resolve,
  slotOfReference,
  type Value,
} from "@lpcc/runtime";

/**
 * Finds the slots that stored references tie together, and gives those of each group the same token.
 * The slot that a group's aliases lead to looks like any other, so it is known only once an alias has been met.
 */
export class TiedSlots {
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
    if (!alias) return this.targets.get(items)?.[index];
    // Following it would put the deleted key back.
    if (alias instanceof EntryReference && !alias.mapping.has(alias.key)) return undefined;
    const end = resolve(alias);
    const slot = slotOfReference(end);
    if (!slot) return end instanceof RangeReference ? undefined : end;
    const tokens = this.targets.get(slot.items) ?? [];
    this.targets.set(slot.items, tokens);
    tokens[slot.index] ??= end;
    return tokens[slot.index];
  }
}

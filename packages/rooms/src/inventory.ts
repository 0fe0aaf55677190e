import type { LpcObject } from "@lpcc/runtime";

/** What an object holds, the latest arrival first. */
export function inventoryOf(container: LpcObject): LpcObject[] {
  const items: LpcObject[] = [];
  for (let item = container.firstInventory; item !== null; item = item.nextInventory) items[items.length] = item;
  return items;
}

/** Everything inside an object, each thing followed by its own contents. */
export function deepInventoryOf(container: LpcObject, found: LpcObject[] = []): LpcObject[] {
  for (let item = container.firstInventory; item !== null; item = item.nextInventory) {
    found[found.length] = item;
    if (item.firstInventory !== null) deepInventoryOf(item, found);
  }
  return found;
}

/** The objects around an object, from the inside out. */
export function environmentsOf(item: LpcObject): LpcObject[] {
  const environments: LpcObject[] = [];
  for (let outer = item.environment; outer !== null; outer = outer.environment) environments.push(outer);
  return environments;
}

export function isWithin(item: LpcObject | null, container: LpcObject): boolean {
  for (let outer = item; outer !== null; outer = outer.environment) if (outer === container) return true;
  return false;
}

/** Those who hear `say()`: the speaker's environment, all that is in it, and what the speaker holds. */
export function surroundingsOf(speaker: LpcObject): LpcObject[] {
  const { environment } = speaker;
  return [...(environment ? [environment, ...inventoryOf(environment)] : []), ...inventoryOf(speaker)];
}

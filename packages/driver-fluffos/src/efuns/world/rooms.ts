import { deepInventoryOf, inventoryOf, isNear, NameSearch, splitOrdinal } from "@lpcc/rooms";
import { Closure, fail, isObject, isZero, LpcObject, Origin, selectorOf } from "@lpcc/runtime";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

const ID = selectorOf("id");

/** The answers of a `deep_inventory()` filter, other than 0 for neither and 1 for both. */
const LIST_ONLY = 2;
const ENTER_ONLY = 3;

function collectDeep(
  parts: Uses<"world" | "objects">,
  items: LpcObject[],
  filter: Closure | undefined,
  found: LpcObject[],
): void {
  for (const item of parts.objects.visibleAmong(items)) {
    const verdict = filter ? parts.world.closures.call(filter, [item]) : 1;
    if (typeof verdict !== "number" || verdict <= 0 || item.dead) continue;
    if (verdict !== ENTER_ONLY) found.push(item);
    const enters = verdict !== LIST_ONLY && verdict <= ENTER_ONLY;
    if (enters && item.firstInventory !== null) collectDeep(parts, inventoryOf(item), filter, found);
  }
}

function isHidden({ hidden }: LpcObject): boolean {
  return hidden;
}

function firstVisible({ objects }: Uses<"objects">, first: LpcObject | null): LpcObject | 0 {
  let item = first;
  while (item !== null && !objects.isVisible(item)) item = item.nextInventory;
  return item ?? 0;
}

function findByName({ world }: Uses<"world">, text: string, container: LpcObject | undefined): LpcObject | undefined {
  const answersTo = (object: LpcObject, name: string): boolean =>
    !isZero(world.calls.applyValues(object, ID, Origin.driver, name));
  const { name, ordinal } = splitOrdinal(text);
  const search = (place: LpcObject): LpcObject | undefined =>
    text === "" ? undefined : new NameSearch(name, ordinal, answersTo).in(place);
  if (container) return search(container);
  const seeker = world.thisObject;
  const carried = search(seeker);
  if (carried || seeker.environment === null) return carried;
  const isTheRoom = answersTo(seeker.environment, text);
  const room: LpcObject | null = seeker.environment;
  if (room === null) return undefined;
  return isTheRoom ? room : search(room);
}

export const roomEfuns = {
  environment({ world, objects }, object = world.thisObject) {
    const { environment } = object;
    return environment !== null && objects.isVisible(environment) ? environment : 0;
  },

  all_inventory: ({ objects }, container) => objects.visibleAmong(inventoryOf(container)),

  deep_inventory(parts, first = parts.world.thisObject, filter = undefined) {
    if (first instanceof Closure && filter) return [];
    const everything = first instanceof LpcObject && !filter ? deepInventoryOf(first) : undefined;
    if (everything && !everything.some(isHidden)) return everything;
    const found: LpcObject[] = [];
    if (first instanceof Closure) collectDeep(parts, inventoryOf(parts.world.thisObject), first, found);
    else collectDeep(parts, Array.isArray(first) ? first.filter(isObject) : inventoryOf(first), filter, found);
    return found;
  },

  first_inventory(parts, written) {
    const container = typeof written === "string" ? parts.objects.loadVisible(written) : written;
    if (!container) return badArgument(parts, "first_inventory", 1, written, "string or object");
    return firstVisible(parts, container.firstInventory);
  },

  next_inventory: (parts, item) => firstVisible(parts, item.nextInventory),

  move_object({ world, objects, movement }, written) {
    const destination = typeof written === "string" ? objects.loadVisible(written) : written;
    if (!destination) fail("move_object failed: could not find destination");
    if (world.thisObject.dead) fail("move_object(): can't move a destructed object");
    movement.move(world.thisObject, destination);
  },

  present(parts, wanted, container) {
    if (container) parts.timers.resetIfDue(container);
    let found: LpcObject | null | undefined;
    if (typeof wanted === "string") found = findByName(parts, wanted, container);
    else if (container) found = wanted.environment === container ? wanted : null;
    // Asked about an object with no place to look in, FluffOS gives the place where it is.
    else found = isNear(wanted, parts.world.thisObject) ? wanted.environment : null;
    return found && parts.objects.isVisible(found) ? found : 0;
  },

  set_light: ({ world, rooms }, amount) => rooms.addLight(world.thisObject, amount),

  event({ world }, audience, name, ...args) {
    const source = world.thisObject;
    const tell = (object: LpcObject): unknown =>
      world.calls.apply(object, `event_${name}`, [source, ...args], Origin.efun);
    if (Array.isArray(audience)) {
      audience.filter(isObject).forEach(tell);
      return;
    }
    tell(audience);
    for (const item of inventoryOf(audience).reverse()) if (item !== source) tell(item);
  },
} satisfies Efuns<"world" | "formatter" | "timers" | "objects" | "rooms" | "movement">;

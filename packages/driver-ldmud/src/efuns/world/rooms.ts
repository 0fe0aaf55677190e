import { environmentsOf, inventoryOf, isNear, NameSearch, splitOrdinal } from "@lpcc/rooms";
import { fail, isZero, type LpcObject, Origin, selectorOf } from "@lpcc/runtime";
import { cleanName } from "../../objects/names.ts";
import { moveObject, setEnvironment, transfer } from "../../world/movement.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";
import { objectFrom, regularSelf } from "./operands.ts";

const ID = selectorOf("id");

/** An inventory comes whole, before the contents of its things. `first` and `last` are levels, counted from 1. */
function collectLevels(container: LpcObject, first: number, last: number, found: LpcObject[]): LpcObject[] {
  for (let item = container.firstInventory; first <= 1 && item !== null; item = item.nextInventory) {
    found[found.length] = item;
  }
  for (let item = container.firstInventory; last > 1 && item !== null; item = item.nextInventory) {
    if (item.firstInventory !== null) collectLevels(item, first - 1, last - 1, found);
  }
  return found;
}

function findByName(
  parts: Uses<"world">,
  name: string,
  ordinal: number,
  container: LpcObject | undefined,
): LpcObject | undefined {
  const answersTo = (object: LpcObject): boolean =>
    !isZero(parts.world.calls.applyValues(object, ID, Origin.efun, name));
  const search = new NameSearch(name, ordinal, answersTo);
  if (container) return search.in(container);
  const seeker = regularSelf(parts, "present");
  const carried = search.in(seeker);
  if (carried || seeker.environment === null) return carried;
  const isTheRoom = answersTo(seeker.environment);
  // If the room's id() has moved the seeker, the answer counts for its new room.
  const room = seeker.environment;
  if (room === null || room.dead) return undefined;
  return isTheRoom ? room : search.in(room);
}

/** `present()` and `present_clone()` take a number, an object, or both in their own order. */
function sortOut(...optional: (number | LpcObject | undefined)[]): { count?: number; container?: LpcObject } {
  return {
    count: optional.find((given) => typeof given === "number"),
    container: optional.find((given) => typeof given === "object"),
  };
}

export const roomEfuns = {
  environment(parts, given = regularSelf(parts, "environment")) {
    return (typeof given === "string" ? parts.objects.find(given) : given)?.environment ?? 0;
  },

  all_environment(parts, item = regularSelf(parts, "all_environment")) {
    return item !== 0 && item.environment !== null ? environmentsOf(item) : 0;
  },

  all_inventory: (_, container) => inventoryOf(container),

  deep_inventory(parts, container = regularSelf(parts, "deep_inventory"), depth = 0) {
    return collectLevels(container, depth < 0 ? -depth : 1, Math.abs(depth) || Number.POSITIVE_INFINITY, []);
  },

  first_inventory: (parts, given) =>
    objectFrom(parts, given, (name) => `No object '${name}' for first_inventory()`).firstInventory ?? 0,

  next_inventory: (_, item) => item.nextInventory ?? 0,

  move_object(parts, givenItem, givenDestination) {
    const item = objectFrom(parts, givenItem, (name) => `Bad arg 1 to move_object(): object '${name}' not found.`);
    const place = objectFrom(
      parts,
      givenDestination,
      (name) => `Bad arg 2 to move_object(): object '${name}' not found.`,
    );
    moveObject(parts, item, place);
  },

  set_environment: (parts, item, destination) => setEnvironment(parts, item, destination || null),

  transfer: (parts, item, given) =>
    transfer(
      parts,
      item,
      objectFrom(parts, given, (name) => `Object ${name} not found.`),
    ),

  present(parts, wanted, second, third) {
    if (third && typeof second === "object") badArgument("present", 2, second, "number");
    const { count, container } = sortOut(second, third);
    if (typeof wanted !== "string") {
      const isThere = container ? wanted.environment === container : isNear(wanted, regularSelf(parts, "present"));
      return isThere ? wanted : 0;
    }
    const { name, ordinal } = count === undefined ? splitOrdinal(wanted) : { name: wanted, ordinal: count };
    return (name === "" ? findByName(parts, wanted, 1, container) : findByName(parts, name, ordinal, container)) ?? 0;
  },

  present_clone(parts, model, second, third) {
    if (third !== undefined && third <= 0)
      fail(`Bad argument 3 to present_clone(): got ${third}, expected a positive number.`);
    if (typeof second === "number" && (second === 0 || third !== undefined))
      badArgument("present_clone", 2, second, "object");
    const { count = 1, container = regularSelf(parts, "present_clone") } = sortOut(second, third);
    if (count < 0) fail(`Bad argument 2 to present_clone(): got ${count}, expected a positive number or an object.`);
    const name = typeof model === "string" ? cleanName(model.replace(/(?<=.)#\d+$/, "")) : model.loadName;
    return inventoryOf(container).filter(({ loadName }) => loadName === name)[count - 1] ?? 0;
  },

  set_light: ({ world, rooms }, amount) => rooms.addLight(world.thisObject, amount),
} satisfies Efuns<"world" | "hooks" | "objects" | "rooms">;

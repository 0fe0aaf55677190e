import type { Rooms } from "@lpcc/rooms";
import { Closure, fail, isZero, type LpcObject, Origin, type Value, type World } from "@lpcc/runtime";
import type { Hooks } from "../master/hooks.ts";

/** What `transfer()` gives. */
const Outcome = { moved: 0, tooHeavy: 1, cannotDrop: 2, cannotTakeOut: 3, cannotInsert: 4, closed: 5, cannotGet: 6 };

interface MovementParts {
  readonly world: World;
  readonly hooks: Hooks;
  readonly rooms: Rooms;
}

/** The mudlib does the moving, in one of two hooks that differ in the object that they run as. */
export function moveObject({ world, hooks }: MovementParts, item: LpcObject, destination: LpcObject): void {
  const { thisPlayer } = world;
  const asItem = hooks.get("H_MOVE_OBJECT1");
  const hook = asItem instanceof Closure ? asItem : hooks.get("H_MOVE_OBJECT0");
  if (!(hook instanceof Closure)) fail("Don't know how to move objects.");
  hooks.call(hook, hook === asItem ? item : world.thisObject, [item, destination]);
  world.thisPlayer = thisPlayer;
}

export function setEnvironment({ rooms }: MovementParts, item: LpcObject, destination: LpcObject | null): void {
  rooms.checkMove(item, destination);
  item.usedSinceReset = true;
  if (item.environment !== null) item.environment.usedSinceReset = true;
  if (destination !== null) destination.usedSinceReset = true;
  rooms.place(item, destination);
}

export function transfer(parts: MovementParts, item: LpcObject, to: LpcObject): number {
  const ask = (object: LpcObject, name: string, ...args: Value[]): Value | undefined =>
    parts.world.calls.apply(object, name, args, Origin.efun);
  const isContainer = (object: LpcObject): boolean => object.environment !== null && !object.commandsEnabled;
  const isOpen = (container: LpcObject): boolean =>
    !isZero(ask(container, "can_put_and_get")) && !container.dead && !item.dead;

  const from = item.environment;
  const answer = ask(item, "query_weight");
  const weight = typeof answer === "number" ? answer : 0;
  if (item.dead) return Outcome.cannotTakeOut;
  if (from?.commandsEnabled && (!isZero(ask(item, "drop")) || item.dead)) return Outcome.cannotDrop;
  if (from && isContainer(from) && !isOpen(from)) return Outcome.cannotTakeOut;
  if (isContainer(to) && !isZero(ask(item, "prevent_insert"))) return Outcome.cannotInsert;
  if (isContainer(to) && !isOpen(to)) return Outcome.closed;
  if (to.commandsEnabled && (isZero(ask(item, "get")) || item.dead)) return Outcome.cannotGet;
  if (weight !== 0 && to.environment && (ask(to, "add_weight", weight) === 0 || to.dead)) return Outcome.tooHeavy;
  if (weight !== 0 && from?.environment) ask(from, "add_weight", -weight);
  moveObject(parts, item, to);
  return Outcome.moved;
}

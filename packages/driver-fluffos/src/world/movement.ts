import type { Rooms } from "@lpcc/rooms";
import { fail, type LpcObject, Origin, selectorOf, type World } from "@lpcc/runtime";
import type { FluffosTimers } from "../timers/index.ts";

const INIT = selectorOf("init");

/** `move_object()`, and the calls of `init()` by which livings get the actions of what they meet. */
export class Movement {
  constructor(
    private readonly world: World,
    private readonly rooms: Rooms,
    private readonly timers: FluffosTimers,
  ) {}

  move(item: LpcObject, destination: LpcObject): void {
    const { rooms, timers } = this;
    rooms.checkMove(item, destination);
    const wasReset = timers.resetIfDue(destination);
    if (destination.dead || item.dead) fail("move_object(): the object was destructed during reset()");
    // A lazy reset may have put the destination inside the item.
    if (wasReset) rooms.checkMove(item, destination);
    rooms.place(item, destination);
    this.introduce(item, destination);
  }

  /** Each `init()` may move or destruct any of the parties. Once the newcomer has left again, the rest is skipped. */
  introduce(newcomer: LpcObject, place: LpcObject): void {
    if (newcomer.commandsEnabled && !this.callInit(place, newcomer, newcomer, place)) return;
    for (let other = place.firstInventory, next = other; other !== null; other = next) {
      next = other.nextInventory;
      if (other === newcomer) continue;
      if (other.dead) fail("An object was destructed at call of init()");
      if (other.environment !== place) fail("An object was moved at call of init()");
      if (other.commandsEnabled && !this.callInit(newcomer, other, newcomer, place)) return;
      if (other.dead) fail("An object was destructed at call of init()");
      if (newcomer.commandsEnabled && !this.callInit(other, newcomer, newcomer, place)) return;
    }
    if (place.commandsEnabled) this.callInit(newcomer, place, newcomer, place);
  }

  /** Whether the newcomer is still in its place afterwards. */
  private callInit(object: LpcObject, living: LpcObject, newcomer: LpcObject, place: LpcObject): boolean {
    const { world } = this;
    const { thisPlayer } = world;
    world.thisPlayer = living;
    world.calls.applyValues(object, INIT, Origin.driver);
    world.thisPlayer = thisPlayer;
    return newcomer.environment === place;
  }
}

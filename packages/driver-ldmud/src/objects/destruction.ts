import { fail, isZero, LpcError, type LpcObject, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { Master } from "../master/master.ts";
import type { Settings } from "../settings/settings.ts";

interface DestructionParts {
  readonly settings: Settings;
  readonly log: DebugLog;
  readonly world: World;
  readonly master: Master;
}

/** Takes objects out of the world. */
export class Destruction {
  private readonly settings: Settings;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly master: Master;

  constructor(parts: DestructionParts) {
    this.settings = parts.settings;
    this.log = parts.log;
    this.world = parts.world;
    this.master = parts.master;
  }

  /** The efun: the master empties the object first, and may refuse or take over. */
  requestDestruct(object: LpcObject): void {
    const answer = this.master.apply("prepare_destruct", object);
    if (answer === undefined) fail("No prepare_destruct");
    if (typeof answer === "string") throw new LpcError(answer);
    if (!isZero(answer)) return;
    if (object.firstInventory) fail("Master failed to clean inventory in prepare_destruct");
    this.destruct(object);
  }

  destruct(object: LpcObject): void {
    const { world, settings, log } = this;
    if (settings.debugLevel > 0) log.note(`destruct_object: ${object.name}`);
    world.objects.remove(object);
  }
}

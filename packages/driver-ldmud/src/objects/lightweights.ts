import { type Argument, fail, type LpcObject, type World } from "@lpcc/runtime";
import type { Creation } from "./creation.ts";
import { isClone } from "./flags.ts";
import type { Objects } from "./objects.ts";
import type { Uids } from "./uids.ts";

interface LightweightsParts {
  readonly world: World;
  readonly creation: Creation;
  readonly uids: Uids;
  readonly objects: Objects;
}

/** Makes lightweight objects: new ones, copies, and those of a save file. */
export class Lightweights {
  private readonly world: World;
  private readonly creation: Creation;
  private readonly uids: Uids;
  private readonly objects: Objects;

  constructor(parts: LightweightsParts) {
    this.world = parts.world;
    this.creation = parts.creation;
    this.uids = parts.uids;
    this.objects = parts.objects;
  }

  create(name: string, args: readonly Argument[]): LpcObject | undefined {
    const object = this.prepare(name);
    if (object) this.creation.callHook("H_CREATE_LWOBJECT", object, args);
    return object;
  }

  /** `fill` sets the variables before the hook runs; they start as the original's. */
  copy(original: LpcObject, fill?: (copy: LpcObject) => void): LpcObject {
    const { world, creation } = this;
    const copy = world.objects.createLightweight(original.program, original.loadName);
    copy.uid = original.uid;
    copy.euid = original.euid;
    world.objects.initialize(copy);
    copy.slots = original.sharedSlots.slice();
    fill?.(copy);
    creation.callHook("H_CREATE_LWOBJECT_COPY", copy, []);
    return copy;
  }

  /** `fill` sets the variables after the initializers, and before the hook. */
  restore(name: string, fill: (object: LpcObject) => void): LpcObject | undefined {
    const object = this.prepare(name);
    if (!object) return undefined;
    fill(object);
    this.creation.callHook("H_CREATE_LWOBJECT_RESTORE", object, []);
    return object;
  }

  private prepare(name: string): LpcObject | undefined {
    const { world, objects, uids, creation } = this;
    uids.requireEuid("Illegal to call new_lwobject() with effective user 0");
    const blueprint = objects.load(name);
    if (!blueprint) return undefined;
    if (isClone(blueprint)) fail("Can't create lwobject from a clone");
    const { program } = blueprint;
    if (!program.interface.pragmas.lightweight) {
      fail(`Lightweight objects from '${blueprint.name}' due to pragma not allowed.`);
    }
    blueprint.lastUsed = world.now;
    const object = world.objects.createLightweight(program, blueprint.loadName);
    uids.give(object, "H_LWOBJECT_UIDS", [blueprint]);
    creation.initialize(object, blueprint);
    return object;
  }
}

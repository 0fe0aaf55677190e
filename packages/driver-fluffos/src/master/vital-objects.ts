import { fail, type LpcObject, type World } from "@lpcc/runtime";
import type { Objects } from "../objects/objects.ts";
import type { Ownership } from "../objects/ownership.ts";
import type { Master } from "./master.ts";
import type { SimulEfuns } from "./simul-efuns.ts";

interface VitalParts {
  readonly world: World;
  readonly master: Master;
  readonly simulEfuns: SimulEfuns;
  readonly ownership: Ownership;
  readonly objects: Objects;
}

/** The master and the simul_efun object are only destructed once a successor has loaded. */
export function replaceVital({ world, master, simulEfuns, ownership, objects }: VitalParts, old: LpcObject): void {
  const { name } = old;
  objects.whileNameless(old, () => {
    const successor = objects.load(name) ?? fail("Destruct on vital object failed: new copy failed to reload.");
    world.objects.remove(old);
    if (old === simulEfuns.object) simulEfuns.object = successor;
    if (old !== master.object) return;
    master.object = successor;
    ownership.crown(successor);
  });
}

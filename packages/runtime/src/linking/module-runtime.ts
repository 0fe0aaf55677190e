import { FUEL_OVERDRAFT, type RuntimeName } from "@lpcc/dialects/module";
import { Coroutine } from "../calls/coroutine.ts";
import type { World } from "../core/world.ts";
import type { Method } from "../objects/method.ts";
import { Float, LpcSymbol, QuotedArray, Struct, TypeValue } from "../values/boxes.ts";
import { isObject } from "../values/kind.ts";
import { Mapping } from "../values/mapping.ts";
import { Cell, ElementReference } from "../values/reference.ts";
import { isDead, type Value } from "../values/value.ts";
import { callSupport } from "./call-support.ts";
import { literalSupport } from "./literal-support.ts";
import { referenceSupport } from "./reference-support.ts";
import { switchSupport } from "./switch-support.ts";
import { typeSupport } from "./type-support.ts";

export type ModuleRuntime = Readonly<Record<RuntimeName, unknown>>;

/** What a module's `link` gets. */
export function createModuleRuntime(world: World): ModuleRuntime {
  const { meter, tracer } = world;
  const refuel = (): void => world.checkLimits(0);
  const tick = (): void => {
    if (--meter.fuel < 0) refuel();
  };
  warmUp(world, tick);
  return {
    Float,
    Mapping,
    Struct,
    LpcSymbol,
    QuotedArray,
    TypeValue,
    Coroutine,
    Cell,
    ElementReference,
    isArray: Array.isArray,
    isObject,
    isUndefined: (value: Value) => value === null || isDead(value),
    world,
    meter,
    tick,
    enter(method: Method, depth: number): void {
      tracer.running[depth] = method;
      if (meter.fuel < -FUEL_OVERDRAFT || depth > meter.maxDepth) world.checkLimits(depth);
    },
    cover(counter: number): void {
      world.coverage[counter] = (world.coverage[counter] ?? 0) + 1;
    },
    lengthOf: (text: string) => world.text.length(text),
    ...world.operators,
    ...callSupport(world),
    ...literalSupport(world),
    ...referenceSupport,
    ...switchSupport(world),
    ...typeSupport(world),
  };
}

const WARM_UP_PASSES = 3000;

/** Every loop calls `tick`, so V8 compiles it now, and sees a slice end, rather than in the mudlib's first loop. */
function warmUp({ meter }: World, tick: () => void): void {
  const budget = meter.save();
  meter.limit = 0;
  for (let pass = 0; pass < WARM_UP_PASSES; pass++) tick();
  meter.restore(budget);
}

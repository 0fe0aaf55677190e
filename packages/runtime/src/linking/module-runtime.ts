import { FUEL_OVERDRAFT, type ModuleRuntime as RuntimeContract } from "@lpcc/dialects/module";
import type { PathSite } from "../calls/calls.ts";
import type { Closure } from "../calls/closure.ts";
import { Coroutine, type Suspension } from "../calls/coroutine.ts";
import type { World } from "../core/world.ts";
import type { Method, Selector } from "../objects/method.ts";
import type { LpcObject } from "../objects/object.ts";
import type { NamePrefix } from "../objects/selectors.ts";
import type { MemberSite } from "../operators/members.ts";
import { Float, LpcSymbol, QuotedArray, Struct, type StructType, TypeValue } from "../values/boxes.ts";
import { isObject } from "../values/kind.ts";
import { type KeySite, Mapping } from "../values/mapping.ts";
import { Cell, ElementReference, type Reference } from "../values/reference.ts";
import { isDead, type Value } from "../values/value.ts";
import { callSupport } from "./call-support.ts";
import { type FormatSite, formatSupport, type ScanSite } from "./format-support.ts";
import { literalSupport } from "./literal-support.ts";
import { referenceSupport } from "./reference-support.ts";
import { switchSupport } from "./switch-support.ts";
import { type TypeTest, typeSupport } from "./type-support.ts";

export type ModuleRuntime = RuntimeContract<{
  value: Value;
  reference: Reference;
  object: LpcObject;
  mapping: Mapping;
  closure: Closure;
  method: Method;
  selector: Selector;
  suspension: Suspension;
  structType: StructType;
  keySite: KeySite;
  memberSite: MemberSite;
  formatSite: FormatSite;
  scanSite: ScanSite;
  pathSite: PathSite;
  namePrefix: NamePrefix;
  typeTest: TypeTest;
}>;

/** Makes the argument of every module's `link` in one world. */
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
    isDead,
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
    ...formatSupport(world),
    ...literalSupport(world),
    ...referenceSupport,
    ...switchSupport(world),
    ...typeSupport(world),
  };
}

const WARM_UP_PASSES = 3000;

/**
 * Every loop calls `tick`. Running it now, until it has to refuel, lets V8 compile both of its paths before the mudlib's
 * first loop, which would otherwise be optimised and then thrown away.
 */
function warmUp({ meter }: World, tick: () => void): void {
  const budget = meter.save();
  meter.limit = 0;
  for (let pass = 0; pass < WARM_UP_PASSES; pass++) tick();
  meter.restore(budget);
}

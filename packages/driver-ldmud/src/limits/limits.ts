import type { Profile } from "@lpcc/dialects";
import { LIMIT_COST, LIMIT_DEFAULT, LIMIT_KEEP, LIMIT_MEMORY } from "@lpcc/dialects/ldmud";
import { fail, isInt, type Limits, type Value, type World } from "@lpcc/runtime";
import { typeNameOf } from "../semantics/wording.ts";
import type { LimitSettings } from "../settings/index.ts";

/** 0 is no limit. */
export interface RuntimeLimits extends LimitSettings {
  /** How `limited()` bills its caller: at most so many ticks, or so many percent if negative. */
  cost: number;
  memory: number;
}

/** In the order of the LIMIT_* numbers. */
const LIMIT_KEYS = [
  "evalCost",
  "arraySize",
  "mappingKeys",
  "mappingSize",
  "byteTransfer",
  "fileTransfer",
  "callOuts",
  "cost",
  "memory",
] as const satisfies readonly (keyof RuntimeLimits)[];

const STOCK_CALL_DEPTH = 60;
/** The bytes that a value takes in the C driver. */
export const VALUE_SIZE = 16;
const FULL_COST = -100;
const UNBILLED_CALL_COST = 10;
const LEAST_MEMORY_LIMIT = 50_000;

export const NO_LIMITS: RuntimeLimits = {
  evalCost: 0,
  arraySize: 0,
  mappingKeys: 0,
  mappingSize: 0,
  byteTransfer: 0,
  fileTransfer: 0,
  callOuts: 0,
  cost: 1,
  memory: 0,
};

/** The C driver fixes this when it is built, so it is an option and not an argument. */
export function callDepthOf({ options }: Profile): number {
  const depth = Math.trunc(Number(options.MAX_USER_TRACE));
  return depth > 0 ? depth : STOCK_CALL_DEPTH;
}

/** Allocations are not added up, so a memory limit only rules out single values that exceed it. */
export function worldLimits(limits: LimitSettings & { memory?: number }, callDepth: number): Limits {
  const unlimited = Number.POSITIVE_INFINITY;
  const memory = limits.memory || unlimited;
  return {
    evalCost: limits.evalCost,
    callDepth,
    arraySize: Math.min(limits.arraySize || unlimited, memory / VALUE_SIZE),
    mappingKeys: limits.mappingKeys || unlimited,
    mappingSize: Math.min(limits.mappingSize || unlimited, memory / VALUE_SIZE),
    stringLength: memory,
    bytesLength: memory,
  };
}

export function limitsToArray(limits: RuntimeLimits): number[] {
  return LIMIT_KEYS.map((key) => limits[key]);
}

/** The limits as LPC sees and changes them. The world enforces those that it shares with the other dialect. */
export class LimitControl {
  private standard: RuntimeLimits;
  private override: RuntimeLimits | null = null;
  /** New defaults take effect with the next execution. */
  private inForce: RuntimeLimits;

  constructor(
    private readonly world: World,
    settings: LimitSettings,
  ) {
    this.standard = this.inForce = { ...settings, cost: FULL_COST, memory: 0 };
  }

  get current(): RuntimeLimits {
    return this.override ?? this.inForce;
  }

  get defaults(): RuntimeLimits {
    return this.standard;
  }

  set defaults(limits: RuntimeLimits) {
    this.standard = limits;
    this.world.defaultLimits = worldLimits(limits, this.world.defaultLimits.callDepth);
    this.world.afterExecution(() => {
      this.inForce = this.standard;
    });
  }

  /** `values` are in the order of the LIMIT_* numbers. */
  fromArray(base: RuntimeLimits, values: readonly Value[]): RuntimeLimits {
    const limits = { ...base };
    for (const [tag, value] of values.slice(0, LIMIT_KEYS.length).entries()) this.change(limits, tag, value);
    return limits;
  }

  /** `values` alternate between a LIMIT_* number and its value. */
  fromPairs(base: RuntimeLimits, values: readonly Value[]): RuntimeLimits {
    const limits = { ...base };
    for (let index = 0; index + 1 < values.length; index += 2) {
      const tag = values[index];
      if (!isInt(tag)) fail(`Illegal limit value: got a ${typeNameOf(tag)}, expected a number`);
      if (tag < 0 || tag >= LIMIT_KEYS.length) fail(`Illegal limit tag: ${tag}`);
      this.change(limits, Number(tag), values[index + 1]);
    }
    return limits;
  }

  within<Result>(limits: RuntimeLimits, work: () => Result): Result {
    const { world, override } = this;
    const outer = world.limits;
    const budget = world.meter.save();
    this.override = limits;
    const evalCost = limits.evalCost && budget.used + limits.evalCost;
    world.setLimits({ ...worldLimits(limits, world.defaultLimits.callDepth), evalCost });
    try {
      return world.meter.withTimeFor(limits.evalCost, work);
    } finally {
      const spent = world.meter.used - budget.used;
      this.override = override;
      world.setLimits(outer);
      world.meter.restore({ limit: budget.limit, used: budget.used + billed(limits, spent, budget.limit) });
    }
  }

  private change(limits: RuntimeLimits, tag: number, value: Value): void {
    const key = LIMIT_KEYS[tag];
    if (!isInt(value)) fail(`Illegal value for limit ${tag}: got a ${typeNameOf(value)}, expected a number`);
    if (value === LIMIT_KEEP) return;
    if (value < 0 && value !== LIMIT_DEFAULT && tag !== LIMIT_COST) fail(`Illegal value for limit ${tag}: ${value}`);
    if (tag === LIMIT_MEMORY && value > 0 && value < LEAST_MEMORY_LIMIT) {
      fail(`Illegal LIMIT_MEMORY: ${value}, must be 0 or >=${LEAST_MEMORY_LIMIT}.`);
    }
    limits[key] = value === LIMIT_DEFAULT ? this.standard[key] : Math.min(Number(value), Number.MAX_SAFE_INTEGER);
  }
}

/** The ticks that the caller of `limited()` pays. With a LIMIT_COST of 0, a call that raises the limit is nearly free. */
function billed({ cost, evalCost }: RuntimeLimits, spent: number, outerLimit: number): number {
  if (cost > 0) return Math.min(spent, cost);
  if (cost < 0) return Math.floor((spent * -cost) / 100);
  return evalCost === 0 || evalCost > outerLimit ? UNBILLED_CALL_COST : spent;
}

import {
  type Argument,
  type CallOptions,
  decay,
  ElementReference,
  isZero,
  LpcError,
  type LpcObject,
  live,
  Origin,
  type Reference,
  selectorOf,
  Thrown,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { Efun, Efuns, Uses } from "../types.ts";

const Outcome = { missing: 0, found: 1, defaulted: -1 } as const;

function callWith(options: CallOptions): Efun<"call_other", "world"> {
  return ({ world }, target, name, ...args) => decay(world.calls.call(target, name, args, options));
}

/** Stores the result, if there is one, and gives the outcome. */
function resolveOne(
  { world }: Uses<"world">,
  result: Reference,
  target: Value,
  name: string,
  args: readonly Argument[],
  usesDefault: boolean,
): number {
  if (isZero(target) || world.thisObject.dead) return Outcome.missing;
  const { calls } = world;
  const object = calls.targetObject(target);
  const found = calls.tryCall(object, selectorOf(name), args, { direct: true });
  const value = found ?? (usesDefault && !object.dead ? calls.defaultMethod?.(object, name, args) : undefined);
  if (value === undefined) return Outcome.missing;
  result.value = decay(value);
  return found === undefined ? Outcome.defaulted : Outcome.found;
}

function resolveWith(usesDefault: boolean): Efun<"call_resolved", "world"> {
  return (parts, result, target, name, ...args) => {
    if (!Array.isArray(target)) return resolveOne(parts, result, target, name, args, usesDefault);
    const results: Value[] = target.map(() => 0);
    const outcomes = target
      .slice()
      .map((element, index) =>
        resolveOne(parts, new ElementReference(results, index), element, name, args, usesDefault),
      );
    result.value = results;
    return outcomes;
  };
}

const liveOrZero = (object: LpcObject | null): LpcObject | 0 => live(object ?? 0);

/** The driver may start an execution as some object. That one counts for `previous_object()`, but not as a caller. */
function callerCount({ stack }: World): number {
  const bottom = stack.frames[1];
  return Math.max(0, stack.top - (bottom.isNative && bottom.origin === Origin.driver ? 2 : 1));
}

export const callEfuns = {
  call_other: callWith({}),
  call_direct: callWith({ direct: true }),
  call_strict: callWith({ strict: true }),
  call_direct_strict: callWith({ direct: true, strict: true }),
  call_resolved: resolveWith(true),
  call_direct_resolved: resolveWith(false),

  previous_object({ world }, level) {
    if (level === undefined) return liveOrZero(world.stack.previous());
    const steps = Math.max(0, level);
    return steps < callerCount(world) ? liveOrZero(world.stack.previous(steps)) : 0;
  },

  caller_stack({ world }, withInteractive) {
    const callers = world.stack.callers().slice(0, callerCount(world)).map(liveOrZero);
    return withInteractive ? [...callers, liveOrZero(world.thisInteractive)] : callers;
  },

  caller_stack_depth: ({ world }) => callerCount(world),

  extern_call: ({ world }) => (world.depth === world.stack.frame.depth ? 1 : 0),

  set_this_object({ world, master, simulEfuns }, object) {
    const { realObject } = world.stack.frame;
    const isTrusted = realObject === master.loaded || realObject === simulEfuns.object;
    if (isTrusted || master.permits("set_this_object", object)) world.stack.disguise(object);
  },

  unguarded: ({ world }, closure, ...args) =>
    world.stack.unguarded(world.depth, () => world.closures.call(closure, args)),

  guarded_callers: ({ world }) => world.stack.guardedCallers(world.thisInteractive).map(liveOrZero),

  raise_error(_, message) {
    throw new LpcError(message);
  },

  throw(_, value) {
    throw new Thrown(value);
  },

  call_coroutine: ({ world }, coroutine, value) => decay(world.coroutines.resume(coroutine, value)),

  this_coroutine: ({ world }) => world.coroutines.ofThisFrame ?? 0,
} satisfies Efuns<"world" | "master" | "simulEfuns">;

import type { Route } from "@lpcc/dialects/interface";
import {
  Reach as Access,
  type Argument,
  type Closure,
  decay,
  fail,
  type LpcObject,
  Method,
  type Part,
  type Value,
  type World,
} from "@lpcc/runtime";
import { describeValue } from "@lpcc/runtime/describing";
import type { LinkableCode } from "@lpcc/runtime/loading";
import type { LpcFrame } from "./frames.ts";
import type { Reach } from "./locals.ts";
import { type Places, variablesOf } from "./values.ts";

/** In ticks or microseconds, whichever the driver counts. It holds even where the game has no limit. */
const EVALUATION_COST = 1_000_000;

/**
 * Runs a fragment as if the paused function had called it, with limits of its own. An error goes to the caller, and
 * not to the master. Either way the paused execution finds its stack and its budget as it left them.
 */
export function evaluateInFrame(
  world: World,
  frame: LpcFrame,
  code: LinkableCode,
  locals: Places,
  reach: Reach,
): Value {
  const { stack, meter, errors, tracer, depth, thisPlayer, limits } = world;
  const { frames, top } = stack;
  const { isCatching } = errors;
  const { object } = frame.entry;
  const outer = (name: string): Argument =>
    name.startsWith("#'")
      ? suppliedFunction(world, object, name.slice(2))
      : (locals.get(name) ?? variablesOf(object).get(name) ?? fail(`There is no ${name} here.`));
  const method = world.programs.linkFragment(code, object.program, outer, routeOf(frame, reach));
  const running = [...tracer.running];
  const current = stack.frames[frame.entry.frame];
  const { state, object: disguise, undisguised } = current;
  // Calls push onto a copy, so that they overwrite no frame above the chosen one.
  Object.assign(stack, { frames: frames.slice(0, frame.entry.frame + 1), top: frame.entry.frame });
  errors.isCatching = true;
  object.unsharedArray = undefined;
  try {
    return meter.aside(EVALUATION_COST, () => {
      meter.maxDepth = frame.deepest + world.defaultLimits.callDepth;
      return decay(method.code(object, frame.deepest + 1));
    });
  } finally {
    Object.assign(stack, { frames, top });
    Object.assign(current, { state, object: disguise, undisguised });
    Object.assign(world, { depth, thisPlayer, limits });
    Object.assign(tracer.running, running);
    errors.isCatching = isCatching;
  }
}

/** One of the object's functions, or else `lpc()`. */
function suppliedFunction({ calls, closures }: World, object: LpcObject, name: string): Closure {
  const method = calls.find(object, name, Access.hidden);
  return method
    ? closures.toMethod(object, method)
    : closures.native("efun", name, object, ([value]) => describeValue(value));
}

/** The way to the paused function's program. If that is inherited twice, the function's `this` tells which it is. */
function routeOf({ entry: { object, program } }: LpcFrame, reach: Reach): Route {
  const method = reach("try { this } catch {}");
  const search = (part: Part, test: (part: Part) => boolean): Route | undefined => {
    if (test(part)) return [];
    for (const [index, parent] of part.parents.entries()) {
      const rest = search(parent, test);
      if (rest) return [index, ...rest];
    }
    return undefined;
  };
  const { root } = object.program.layout;
  const route =
    search(root, (part) => method instanceof Method && part === method.part) ??
    search(root, (part) => part.program === program);
  if (!route) throw new Error(`/${program.path} is no longer a part of /${object.name}.`);
  return route;
}

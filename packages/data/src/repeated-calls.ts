// An efun that calls back for each element finds the function once, and then enters it directly for as long as
// nothing has happened to either object. `otherwise` takes every other call, and knows the dialect's rules for it.

import type { Argument, CallbackTarget, LpcObject, Method, Value, World } from "@lpcc/runtime";
import { Closure, hasReference, Origin, passFew } from "@lpcc/runtime";

export type Unary = (value: Value) => Value;
export type Binary = (first: Value, second: Value) => Value;

export interface Callback {
  readonly target: CallbackTarget;
  /** Passed after the elements. */
  readonly extra: readonly Argument[];
  /** Makes one call with these elements, the long way. */
  readonly otherwise: (elements: Argument[]) => Value;
}

interface Entry {
  readonly object: LpcObject;
  readonly method: Method;
  readonly frameState: number;
}

function entryOf(world: World, target: CallbackTarget): Entry | undefined {
  // A destructed object's efun may make no call at all, and then must not count as a use of the target.
  if (world.thisObject.dead) return undefined;
  if (target instanceof Closure) {
    const { owner: object, method, frameState } = target;
    const isSimple =
      target.target === object && target.program === object.program && target.boundArguments.length === 0;
    world.closures.noteCallIn(target.target);
    return isSimple && target.kind !== "unbound-lambda" ? { object, method, frameState } : undefined;
  }
  const { object, name } = target;
  if (!object.plain || world.calls.watcher?.watches(object)) return undefined;
  const { reach } = world.semantics;
  const method = world.calls.find(object, name, object === world.thisObject ? reach.self : reach.other);
  object.usedSinceReset = true;
  object.lastUsed = world.now;
  return method && { object, method, frameState: Origin.efun };
}

function areValues(extra: readonly Argument[]): extra is readonly Value[] {
  return !hasReference(extra);
}

export function unaryCall(world: World, { target, extra, otherwise }: Callback): Unary {
  const entry = entryOf(world, target);
  if (!entry || !areValues(extra)) return (first) => otherwise([first]);
  const [second, third] = [extra.at(0), extra.at(1)];
  const { object, method, frameState } = entry;
  const { stack, depth, thisObject: caller } = world;
  const { program } = object;
  return (first) => {
    if (!object.plain || object.program !== program || caller.dead) return otherwise([first]);
    stack.push(object, frameState, depth + 1);
    let result: Value;
    if (second === undefined) result = method.code(object, depth + 1, first);
    else if (extra.length <= 2) result = passFew(method, object, depth + 1, first, second, third);
    else result = method.code(object, depth + 1, first, ...extra);
    stack.top--;
    world.depth = depth;
    return result;
  };
}

export function binaryCall(world: World, { target, extra, otherwise }: Callback): Binary {
  const entry = entryOf(world, target);
  if (!entry || !areValues(extra)) return (first, second) => otherwise([first, second]);
  const third = extra.at(0);
  const { object, method, frameState } = entry;
  const { stack, depth, thisObject: caller } = world;
  const { program } = object;
  return (first, second) => {
    if (!object.plain || object.program !== program || caller.dead) return otherwise([first, second]);
    stack.push(object, frameState, depth + 1);
    let result: Value;
    if (third === undefined) result = method.code(object, depth + 1, first, second);
    else if (extra.length === 1) result = method.code(object, depth + 1, first, second, third);
    else result = method.code(object, depth + 1, first, second, ...extra);
    stack.top--;
    world.depth = depth;
    return result;
  };
}

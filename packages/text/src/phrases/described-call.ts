import { type LpcObject, Origin, type Value, type World } from "@lpcc/runtime";

/** Makes the call that "function:object|argument|argument" describes. Undefined if there is nothing to call. */
export function callDescribed(
  world: World,
  objects: { find(name: string): LpcObject | undefined },
  description: string,
): Value | undefined {
  if (!/^[A-Za-z]/.test(description) || world.thisObject.dead) return undefined;
  const [callee, ...args] = description.split("|");
  const [name, path] = callee.split(/:(.*)/s);
  const object = path === undefined ? world.thisObject : objects.find(path);
  return object && world.calls.apply(object, name, args, Origin.efun);
}

import { Closure, LpcObject, Mapping, Struct, type Value } from "@lpcc/runtime";
import type { FluffosDriver } from "../driver.ts";

function partsOf(value: Value): readonly Value[] | undefined {
  if (typeof value !== "object") return undefined;
  if (Array.isArray(value)) return value;
  if (value instanceof Mapping) return [...value.keys(), ...value.values()];
  if (value instanceof Closure) return [value.owner, ...value.boundArguments, ...value.context];
  return value instanceof Struct ? value.values : undefined;
}

/** Visits each value that `roots` reach without passing through an object, and each container once. */
export function walk(roots: readonly Value[], visit: (value: Value) => void): void {
  const seen = new Set<Value>();
  const pending = [...roots];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (typeof value === "object" && seen.has(value)) continue;
    visit(value);
    const parts = partsOf(value);
    if (!parts) continue;
    seen.add(value);
    for (const part of parts) pending.push(part);
  }
}

/** Local variables cannot be seen from here, so a clone that was called in this very second counts as held. */
export function findGarbage({ world, objects, connections, timers }: FluffosDriver): LpcObject[] {
  const all = objects.all();
  const isLoose = (object: LpcObject): boolean =>
    object.isClone && object.environment === null && object.shadowing === null && object.lastUsed < world.now;
  const garbage = new Set(all.filter((object) => isLoose(object) && !connections.isInteractive(object)));
  if (garbage.size === 0) return [];
  const awaited = timers.callOuts
    .all()
    .flatMap(({ owner, target, args, player }) => [owner, target, player, args as Value[]]);
  walk([...all.map(({ slots }) => slots), ...awaited], (value) => value instanceof LpcObject && garbage.delete(value));
  return [...garbage];
}

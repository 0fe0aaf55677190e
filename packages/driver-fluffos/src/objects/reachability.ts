import type { Host } from "@lpcc/host";
import { Closure, decay, LpcObject, Mapping, Struct, type Value, type World } from "@lpcc/runtime";
import type { FluffosConnections } from "../connections/index.ts";
import type { FluffosTimers } from "../timers/index.ts";
import type { Objects } from "./objects.ts";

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

/** The pause after a search lasts this many times as long as the search took. */
const REST_FACTOR = 1000;

interface GarbageParts {
  readonly host: Host;
  readonly world: World;
  readonly connections: FluffosConnections;
  readonly timers: FluffosTimers;
  readonly objects: Objects;
}

/**
 * `get_garbage()`. Without reference counts it takes a walk through every variable of the world, and mudlibs ask in
 * heart beats, so between two searches it gives what is left of the last result.
 */
export class Garbage {
  private found: LpcObject[] = [];
  private foundAt = 0;
  private nextSearch = Number.NEGATIVE_INFINITY;

  private readonly host: Host;
  private readonly world: World;
  private readonly connections: FluffosConnections;
  private readonly timers: FluffosTimers;
  private readonly objects: Objects;

  constructor(parts: GarbageParts) {
    this.host = parts.host;
    this.world = parts.world;
    this.connections = parts.connections;
    this.timers = parts.timers;
    this.objects = parts.objects;
  }

  list(): LpcObject[] {
    const { clock } = this.host;
    const start = clock.monotonic();
    if (start >= this.nextSearch) {
      this.foundAt = this.world.now;
      this.found = this.search();
      this.nextSearch = start + (clock.monotonic() - start) * REST_FACTOR;
    }
    return this.found.filter((object) => this.isLoose(object));
  }

  /** Local variables cannot be seen from here, so a clone that was called in the second of the search counts as held. */
  private isLoose(object: LpcObject): boolean {
    const isPlaced = object.environment !== null || object.shadowing !== null || this.connections.isInteractive(object);
    return object.isClone && !object.dead && !isPlaced && object.lastUsed < this.foundAt;
  }

  private search(): LpcObject[] {
    const all = this.objects.all();
    const garbage = new Set(all.filter((object) => this.isLoose(object)));
    if (garbage.size === 0) return [];
    const awaited = this.timers.callOuts
      .all()
      .flatMap(({ owner, target, args, player }) => [owner, target, player, ...args.map(decay)]);
    walk(
      [...all.map(({ slots }) => slots), ...awaited],
      (value) => value instanceof LpcObject && garbage.delete(value),
    );
    return [...garbage];
  }
}

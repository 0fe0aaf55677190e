import type { Runtime } from "node:inspector";
import {
  ComputedReference,
  ElementReference,
  EntryReference,
  Float,
  fail,
  LpcObject,
  live,
  Mapping,
  type Reference,
  Struct,
  type Value,
  type World,
} from "@lpcc/runtime";
import { describeValue } from "@lpcc/runtime/describing";
import { VALUE_ID } from "../protocol.ts";

/** What a scope or a value unfolds into, by label. */
export type Places = ReadonlyMap<string, Reference>;

/** Older ids are forgotten when a pause starts, so that the console's history holds no garbage alive for ever. */
const MOST_KEPT = 10_000;
const LONGEST_DESCRIPTION = 200;

export function constant(value: Value): Reference {
  return new ComputedReference(
    () => value,
    () => fail("This is no variable."),
  );
}

/** All of an object's variables, or those that one program declares. */
export function variablesOf(object: LpcObject, path?: string): Places {
  const places = new Map<string, Reference>();
  object.program.variables.forEach(({ declaration: { name }, program }, slot) => {
    if (path !== undefined && program.path !== path) return;
    places.set(places.has(name) ? `${name} (/${program.path})` : name, new ElementReference(object.sharedSlots, slot));
  });
  return places;
}

function partsOf(value: Value): Places {
  if (value instanceof LpcObject) return variablesOf(value);
  if (Array.isArray(value)) return new Map(value.map((_, index) => [`${index}`, new ElementReference(value, index)]));
  const places = new Map<string, Reference>();
  if (value instanceof Struct) {
    for (const index of value.values.keys()) {
      places.set(value.type?.members[index].name ?? `${index}`, new ElementReference(value.values, index));
    }
  } else if (value instanceof Mapping) {
    for (const key of value.keys()) {
      const described = describeValue(key);
      // Two keys can look alike, as equal arrays do.
      const label = places.has(described) ? `${described} #${places.size}` : described;
      places.set(label, value.width === 0 ? constant(1) : new EntryReference(value, key));
      for (let column = 1; column < value.width; column++) {
        places.set(`${label}, ${column}`, new EntryReference(value, key, column));
      }
    }
  }
  return places;
}

/** LPC values in the form that the inspector's protocol has for values. */
export class RemoteValues {
  private readonly known = new Map<string, { readonly value: Value; readonly places: () => Places }>();
  private lastId = 0;

  constructor(private readonly world: World) {}

  startPause(): void {
    for (const id of this.known.keys()) if (this.known.size > MOST_KEPT) this.known.delete(id);
  }

  show(given: Value): Runtime.RemoteObject {
    const value = live(given) ?? 0;
    if (typeof value === "string") return { type: "string", value };
    const description = describeValue(value);
    if (typeof value === "number") return { type: "number", value, description };
    if (typeof value === "bigint") return { type: "bigint", unserializableValue: `${value}n`, description };
    const shortened = description.slice(0, LONGEST_DESCRIPTION);
    const shown = this.remember(shortened === description ? description : `${shortened}...`, value, () =>
      partsOf(value),
    );
    // A float has an id too, so that 2.0 is still a float when it comes back in an edit.
    return value instanceof Float ? { ...shown, type: "number", className: undefined, value: value.value } : shown;
  }

  showScope(name: string, places: () => Places): Runtime.RemoteObject {
    return this.remember(name, 0, places);
  }

  placesIn(objectId: string): Places {
    return this.find(objectId).places();
  }

  list(places: Places): Runtime.PropertyDescriptor[] {
    return Array.from(places, ([name, place]) => {
      const property = { name, writable: true, configurable: false, enumerable: true, isOwn: true };
      try {
        return { ...property, value: this.show(place.value) };
      } catch {
        return { ...property, value: { type: "undefined" } };
      }
    });
  }

  store(places: Places, name: string, argument: Runtime.CallArgument): void {
    const place = places.get(name) ?? fail(`There is no ${name} here.`);
    place.value = this.read(argument, place.value instanceof Float);
  }

  private read({ objectId, unserializableValue, value }: Runtime.CallArgument, wantsFloat: boolean): Value {
    if (objectId !== undefined) return this.find(objectId).value;
    if (unserializableValue?.endsWith("n")) return BigInt(unserializableValue.slice(0, -1));
    if (typeof value === "string") return this.world.text.admit(value);
    if (typeof value !== "number") return fail("This is no LPC value.");
    return wantsFloat || !Number.isSafeInteger(value) ? new Float(value) : value;
  }

  private remember(description: string, value: Value, places: () => Places): Runtime.RemoteObject {
    const objectId = VALUE_ID + ++this.lastId;
    this.known.set(objectId, { value, places });
    return { type: "object", className: description, description, objectId };
  }

  private find(objectId: string): { readonly value: Value; readonly places: () => Places } {
    return this.known.get(objectId) ?? fail("This is no LPC value, or one from a pause long ago.");
  }
}

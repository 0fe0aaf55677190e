import { ByteBuffer, Bytes, Float, kindOf, LpcObject, Mapping, narrowInt, type Value, type World } from "@lpcc/runtime";
import type * as Api from "./public.js";

/** Carries values between one world and JavaScript. Shared and cyclic containers stay so. */
export class ValueBridge {
  private readonly world: World;
  private readonly makeHandle: (object: LpcObject) => Api.LpcObject;
  private readonly hasBuffers: boolean;
  private readonly handles = new WeakMap<object, Api.LpcObject | Api.OpaqueValue>();
  private readonly originals = new WeakMap<object, Value>();

  constructor(world: World, hasBuffers: boolean, makeHandle: (object: LpcObject) => Api.LpcObject) {
    this.world = world;
    this.hasBuffers = hasBuffers;
    this.makeHandle = makeHandle;
  }

  toJavaScript(value: Value, seen = new Map<Value, Api.Value>()): Api.Value {
    if (value === null) return 0;
    if (typeof value === "number") return value + 0;
    if (typeof value !== "object") return value;
    if (kindOf(value) === "int") return 0;
    if (value instanceof Float) return value.value;
    if (value instanceof Bytes) return value.data.slice();
    const known = seen.get(value) ?? this.handles.get(value);
    if (known) return known;
    if (Array.isArray(value)) {
      const items: Api.Value[] = [];
      seen.set(value, items);
      for (const item of value) items.push(this.toJavaScript(item, seen));
      return items;
    }
    if (value instanceof Mapping) {
      const entries = new Map<Api.Value, Api.Value>();
      seen.set(value, entries);
      for (const key of value.dropDeadKeys().keys()) {
        const row = value.width === 1 ? value.get(key) : value.getRow(key);
        entries.set(this.toJavaScript(key, seen), this.toJavaScript(row ?? 0, seen));
      }
      return entries;
    }
    const handle = value instanceof LpcObject ? this.makeHandle(value) : Object.freeze({ kind: kindOf(value) });
    this.handles.set(value, handle);
    this.originals.set(handle, value);
    return handle;
  }

  toLpc(value: unknown, seen = new Map<object, Value>()): Value {
    if (value === undefined || value === null || typeof value === "boolean") return value ? 1 : 0;
    if (typeof value === "string") return this.world.text.admit(value);
    if (typeof value === "number") return Number.isSafeInteger(value) ? value : new Float(value);
    if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return narrowInt(value);
    if (typeof value !== "object") throw new TypeError(`LPC has no value for the ${typeof value} ${String(value)}`);
    return seen.get(value) ?? this.originals.get(value) ?? this.containerToLpc(value, seen);
  }

  private containerToLpc(value: object, seen: Map<object, Value>): Value {
    if (Array.isArray(value)) {
      const items: Value[] = [];
      seen.set(value, items);
      for (const item of value) items.push(this.toLpc(item, seen));
      return items;
    }
    if (value instanceof Number) return new Float(value.valueOf());
    if (value instanceof Uint8Array) return new (this.hasBuffers ? ByteBuffer : Bytes)(new Uint8Array(value));
    const isPlain = Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
    if (!(value instanceof Map) && !isPlain) throw new TypeError(`LPC has no value for a ${value.constructor.name}`);
    const mapping = new Mapping();
    seen.set(value, mapping);
    for (const [key, entry] of value instanceof Map ? value : Object.entries(value)) {
      mapping.set(this.toLpc(key, seen), this.toLpc(entry, seen));
    }
    return mapping;
  }
}

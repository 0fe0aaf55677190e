import { isArrayType, type LpcType } from "@lpcc/dialects/types";
import {
  ByteBuffer,
  Bytes,
  Closure,
  Float,
  isDead,
  kindOf,
  LpcObject,
  Mapping,
  narrowInt,
  Struct,
  type Value,
  type World,
} from "@lpcc/runtime";
import type * as Api from "./public.js";

/** Makes what JavaScript holds in place of the values that can be called. */
export interface HandleMaker {
  object(object: LpcObject): Api.LpcObject;
  closure(closure: Closure): Api.LpcClosure;
}

/**
 * The containers that one crossing has copied so far. Most values hold no container, or just one, so the table is
 * only made for the second.
 */
class Copies<Original, Copy> {
  private first: Original | undefined;
  private firstCopy: Copy | undefined;
  private others: Map<Original, Copy> | undefined;

  get(original: Original): Copy | undefined {
    return original === this.first ? this.firstCopy : this.others?.get(original);
  }

  set(original: Original, copy: Copy): void {
    if (this.first === undefined) {
      this.first = original;
      this.firstCopy = copy;
    } else {
      this.others ??= new Map();
      this.others.set(original, copy);
    }
  }
}

type Composite = Exclude<Value, number | bigint | string | null>;

/** Carries values between one world and JavaScript. Shared and cyclic containers stay so. */
export class ValueBridge {
  private readonly world: World;
  private readonly maker: HandleMaker;
  private readonly hasBuffers: boolean;
  private readonly handles = new WeakMap<object, Api.Value>();
  private readonly originals = new WeakMap<object, Value>();

  constructor(world: World, hasBuffers: boolean, maker: HandleMaker) {
    this.world = world;
    this.hasBuffers = hasBuffers;
    this.maker = maker;
  }

  toJavaScript(value: Value, copies?: Copies<Composite, Api.Value>): Api.Value {
    if (typeof value === "number") return value + 0;
    if (typeof value !== "object") return value;
    if (value === null) return 0;
    return value instanceof Float ? value.value : this.compositeToJavaScript(value, copies ?? new Copies());
  }

  toLpc(value: unknown, copies?: Copies<object, Value>): Value {
    if (typeof value === "number") return Number.isSafeInteger(value) ? value : new Float(value);
    if (typeof value === "string") return this.world.text.admit(value);
    if (value === undefined || value === null || typeof value === "boolean") return value ? 1 : 0;
    if (typeof value === "object") return this.objectToLpc(value, copies ?? new Copies());
    if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return narrowInt(value);
    if (typeof value !== "function") throw new TypeError(`LPC has no value for the ${typeof value} ${String(value)}`);
    return this.originals.get(value) ?? refuse("a JavaScript function");
  }

  /** JavaScript cannot tell 2.0 from 2, so the type that LPC has declared decides. */
  toDeclared(value: unknown, type: LpcType | undefined, copies?: Copies<object, Value>): Value {
    if (type === "float" && typeof value === "number") return new Float(value);
    if (type === undefined || !isArrayType(type) || !holdsFloats(type) || !Array.isArray(value)) {
      return this.toLpc(value, copies);
    }
    return value.map((item) => this.toDeclared(item, type.element, copies));
  }

  private compositeToJavaScript(value: Composite, copies: Copies<Composite, Api.Value>): Api.Value {
    if (Array.isArray(value)) return copies.get(value) ?? this.arrayToJavaScript(value, copies);
    if (value instanceof Mapping) return copies.get(value) ?? this.mappingToJavaScript(value, copies);
    if (value instanceof Struct) return copies.get(value) ?? this.structToJavaScript(value, copies);
    if (value instanceof Bytes) return value.data.slice();
    return isDead(value) ? 0 : (this.handles.get(value) ?? this.newHandle(value));
  }

  private arrayToJavaScript(array: Value[], copies: Copies<Composite, Api.Value>): Api.Value[] {
    const items: Api.Value[] = new Array(array.length);
    copies.set(array, items);
    for (let index = 0; index < array.length; index++) items[index] = this.toJavaScript(array[index], copies);
    return items;
  }

  private mappingToJavaScript(mapping: Mapping, copies: Copies<Composite, Api.Value>): Api.Value {
    const entries = new Map<Api.Value, Api.Value>();
    copies.set(mapping, entries);
    mapping.dropDeadKeys().forEach((first, key) => {
      const row = mapping.width === 1 ? first : (mapping.getRow(key) ?? 0);
      entries.set(this.toJavaScript(key, copies), this.toJavaScript(row, copies));
    });
    return entries;
  }

  /** A class that was restored from a save has lost the names of its members, so they are numbered. */
  private structToJavaScript(struct: Struct, copies: Copies<Composite, Api.Value>): Api.Value {
    const members = Object.defineProperty({}, "kind", { value: "struct", configurable: true }) as Api.LpcStruct;
    copies.set(struct, members);
    this.originals.set(members, struct);
    for (let index = 0; index < struct.values.length; index++) {
      const value = this.toJavaScript(struct.values[index], copies);
      Object.defineProperty(members, struct.type?.members[index].name ?? index, { value, enumerable: true });
    }
    return Object.freeze(members);
  }

  private newHandle(value: Composite): Api.Value {
    const handle =
      value instanceof LpcObject
        ? this.maker.object(value)
        : value instanceof Closure
          ? this.maker.closure(value)
          : Object.freeze({ kind: kindOf(value) });
    this.handles.set(value, handle);
    this.originals.set(handle, value);
    return handle;
  }

  private objectToLpc(value: object, copies: Copies<object, Value>): Value {
    if (Array.isArray(value)) return copies.get(value) ?? this.arrayToLpc(value, copies);
    if (value instanceof Map) return copies.get(value) ?? this.mapToLpc(value, value, copies);
    const known = copies.get(value) ?? this.originals.get(value);
    if (known) return known;
    if (value instanceof Number) return new Float(value.valueOf());
    if (value instanceof Uint8Array) return new (this.hasBuffers ? ByteBuffer : Bytes)(new Uint8Array(value));
    const isPlain = Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
    return isPlain ? this.mapToLpc(value, Object.entries(value), copies) : refuse(`a ${value.constructor.name}`);
  }

  private mapToLpc(original: object, entries: Iterable<[unknown, unknown]>, copies: Copies<object, Value>): Mapping {
    const mapping = new Mapping();
    copies.set(original, mapping);
    for (const entry of entries) mapping.append(this.toLpc(entry[0], copies), this.toLpc(entry[1], copies));
    return mapping;
  }

  private arrayToLpc(array: readonly unknown[], copies: Copies<object, Value>): Value[] {
    const items: Value[] = new Array(array.length);
    copies.set(array, items);
    for (let index = 0; index < array.length; index++) items[index] = this.toLpc(array[index], copies);
    return items;
  }
}

function holdsFloats(type: LpcType): boolean {
  return isArrayType(type) ? holdsFloats(type.element) : type === "float";
}

function refuse(what: string): never {
  throw new TypeError(`LPC has no value for ${what}`);
}

import { Coroutine } from "../calls/coroutine.ts";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { ByteBuffer, Bytes, Struct } from "../values/boxes.ts";
import { type KeySnapshot, Mapping } from "../values/mapping.ts";
import type { Slots } from "../values/mapping-order.ts";
import {
  Cell,
  decay,
  ElementReference,
  EntryReference,
  RangeReference,
  Reference,
  resolve,
  storeArgument,
} from "../values/reference.ts";
import { codeOfCharacter } from "../values/text.ts";
import { type Argument, type Int, isDead, isInt, type Value } from "../values/value.ts";
import { operand } from "./arithmetic.ts";
import { computeInt } from "./integers.ts";

/** The state of one `foreach`. Targets are numbered from 0; a mapping's key is target 0. */
export interface Cursor {
  next(): boolean;
  /** `undefined` leaves the target as it is. */
  value(target: number): Value | undefined;
  /** The place that a target stands for. */
  reference(target: number): Reference;
}

function detachedReference(cursor: Cursor, target: number): Reference {
  return new Cell(cursor.value(target) ?? 0);
}

class ArrayCursor implements Cursor {
  private index = -1;

  constructor(
    private readonly items: Value[],
    private readonly referTo?: (index: number) => Reference,
  ) {}

  next(): boolean {
    return ++this.index < this.items.length;
  }

  value(target: number): Value | undefined {
    return target === 0 ? this.items[this.index] : undefined;
  }

  reference(target: number): Reference {
    if (target > 0) return new Cell(0);
    return this.referTo?.(this.index) ?? new ElementReference(this.items, this.index);
  }
}

class MappingCursor implements Cursor {
  private readonly snapshot: KeySnapshot;
  private index = -1;
  private key: Value = null;
  private first: Value = null;

  constructor(
    private readonly mapping: Mapping,
    private readonly skipsDeleted: boolean,
    private readonly order: Slots | undefined,
  ) {
    this.snapshot = mapping.keysBySlot();
  }

  next(): boolean {
    const { snapshot, order } = this;
    while (++this.index < (order ? order.length : snapshot.count)) {
      const slot = order ? order[this.index] : this.index;
      const key = snapshot.keys[slot];
      if (key === undefined) continue;
      this.key = key;
      const value = this.mapping.getNear(snapshot, slot, key);
      this.first = value === undefined ? null : value;
      if (!this.skipsDeleted || (value !== undefined && !isDead(key))) return true;
    }
    return false;
  }

  value(target: number): Value | undefined {
    if (target === 0) return this.key;
    if (target > this.mapping.width) return undefined;
    return target === 1 ? this.first : this.mapping.getColumn(this.key, target - 1);
  }

  reference(target: number): Reference {
    const isValue = target > 0 && target <= this.mapping.width;
    return isValue
      ? new EntryReference(this.mapping, this.key, target - 1, this.skipsDeleted)
      : detachedReference(this, target);
  }
}

class CountCursor implements Cursor {
  private current: Int | undefined;

  constructor(
    private readonly world: World,
    private readonly from: Int,
    private readonly to: Int,
  ) {}

  next(): boolean {
    const { current } = this;
    if (current !== undefined && current >= this.to) return false;
    const isSmall = typeof current === "number" && current < Number.MAX_SAFE_INTEGER;
    this.current =
      current === undefined ? this.from : isSmall ? current + 1 : computeInt(this.world.semantics, "+", current, 1);
    return this.current <= this.to;
  }

  value(target: number): Value | undefined {
    return target === 0 ? this.current : undefined;
  }

  reference(target: number): Reference {
    return detachedReference(this, target);
  }
}

class CoroutineCursor implements Cursor {
  private yielded: Argument = 0;
  private readonly depth: number;

  constructor(
    private readonly world: World,
    private readonly coroutine: Coroutine,
  ) {
    this.depth = world.depth;
  }

  next(): boolean {
    if (this.coroutine.dead) return false;
    this.world.depth = this.depth;
    this.yielded = this.world.coroutines.resume(this.coroutine, 0);
    return !this.coroutine.dead;
  }

  value(target: number): Value | undefined {
    return target === 0 ? decay(this.yielded) : undefined;
  }

  reference(): Reference {
    return new Cell(this.yielded);
  }
}

export function createIteration(world: World, referToIndex: (holder: Reference, index: Value) => Reference) {
  const { wording, operators: rules, mappingOrder } = world.semantics;

  const cursorOver = (mapping: Mapping): Cursor =>
    new MappingCursor(mapping, rules.forgetsKeys, mappingOrder?.slotsOf(mapping));

  function codesOf(sequence: string | Bytes): Value[] {
    return typeof sequence === "string" ? world.text.split(sequence).map(codeOfCharacter) : [...sequence.data];
  }

  /** The elements of a text or a range, as aliases that write back through `holder`. */
  function aliasesOf(holder: Reference, size: number): Value[] {
    const aliases: Value[] = [];
    for (let index = 0; index < size; index++) storeArgument(aliases, index, referToIndex(holder, index));
    return aliases;
  }

  function iterate(depth: number, source: Argument, targetCount = 1): Cursor {
    if (source instanceof Mapping) return cursorOver(source);
    return targetCount === 1 && Array.isArray(source)
      ? new ArrayCursor(source)
      : iterateOther(depth, source, targetCount);
  }

  function iterateOther(depth: number, source: Argument, targetCount: number): Cursor {
    const collection = operand(decay(source));
    if (collection instanceof Mapping) return cursorOver(collection);
    if (targetCount > 1 && !rules.iteratesCounts) fail(wording.notIterable(collection));
    if (Array.isArray(collection)) {
      return new ArrayCursor(
        source instanceof Reference && resolve(source) instanceof RangeReference
          ? aliasesOf(source, collection.length)
          : collection,
      );
    }
    if (typeof collection === "string" || collection instanceof Bytes) {
      const codes = codesOf(collection);
      const holder = source instanceof Reference ? source : collection instanceof ByteBuffer && new Cell(collection);
      if (holder) return new ArrayCursor(aliasesOf(holder, codes.length));
      // A reference into a copy changes nothing, but still refuses what is no character.
      return new ArrayCursor(codes, (index) => referToIndex(new Cell(collection), index));
    }
    if (rules.iteratesCounts) {
      world.depth = depth;
      if (collection instanceof Struct) return new ArrayCursor(collection.values);
      if (collection instanceof Coroutine) return new CoroutineCursor(world, collection);
      if (isInt(collection) && !(source instanceof Reference)) {
        if (collection < 0) fail(`foreach() got a ${collection}, expected a non-negative number.`);
        return new CountCursor(world, 0, computeInt(world.semantics, "-", collection, 1));
      }
    }
    return fail(wording.notIterable(collection));
  }

  function drain(cursor: Cursor): Value[] {
    const items: Value[] = [];
    for (; cursor.next(); world.charge(1)) items.push(cursor.value(0) ?? 0);
    return items;
  }

  return {
    iterate,

    /** `foreach (i : from .. to)`. */
    iterateRange(first: Value, last: Value): Cursor {
      const [from, to] = [operand(first), operand(last)];
      if (!isInt(from)) fail(`foreach() got a ${wording.typeName(from)}, expected a number for lower range bound.`);
      if (!isInt(to)) fail(`foreach() got a ${wording.typeName(to)}, requires a number for upper range bound.`);
      return new CountCursor(world, from, to);
    },

    /** What a `foreach` over something declared as an array visits. */
    itemsOf: (depth: number, collection: Value): Value[] =>
      Array.isArray(collection) ? collection : drain(iterate(depth, collection)),
  };
}

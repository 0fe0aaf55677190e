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
abstract class Cursor {
  item: Value = null;
  second: Value | undefined = undefined;

  abstract next(): boolean;

  /** `undefined` leaves the target as it is. */
  value(target: number): Value | undefined {
    return target === 0 ? this.item : this.second;
  }

  /** The place that a target stands for. */
  reference(target: number): Reference {
    return new Cell(target === 0 ? this.item : 0);
  }
}

class ArrayCursor extends Cursor {
  private index = -1;

  constructor(
    private readonly items: Value[],
    private readonly referTo?: (index: number) => Reference,
  ) {
    super();
  }

  next(): boolean {
    if (++this.index >= this.items.length) return false;
    this.item = this.items[this.index];
    return true;
  }

  override reference(target: number): Reference {
    if (target > 0) return new Cell(0);
    return this.referTo?.(this.index) ?? new ElementReference(this.items, this.index);
  }
}

class MappingCursor extends Cursor {
  private readonly snapshot: KeySnapshot;
  private readonly count: number;
  private index = -1;

  constructor(
    private readonly mapping: Mapping,
    private readonly skipsDeleted: boolean,
    private readonly order: Slots | undefined,
  ) {
    super();
    this.snapshot = mapping.keysBySlot();
    this.count = order ? order.length : this.snapshot.count;
  }

  next(): boolean {
    const { mapping, snapshot, order } = this;
    while (++this.index < this.count) {
      const slot = order === undefined ? this.index : order[this.index];
      const key = snapshot.keys[slot];
      if (key === undefined) continue;
      const value = mapping.getNear(snapshot, slot, key);
      if (this.skipsDeleted && (value === undefined || isDead(key))) continue;
      this.item = key;
      this.second = mapping.width > 0 ? (value ?? null) : undefined;
      return true;
    }
    return false;
  }

  override value(target: number): Value | undefined {
    if (target <= 1) return super.value(target);
    return target > this.mapping.width ? undefined : this.mapping.getColumn(this.item, target - 1);
  }

  override reference(target: number): Reference {
    const isValue = target > 0 && target <= this.mapping.width;
    return isValue
      ? new EntryReference(this.mapping, this.item, target - 1, this.skipsDeleted)
      : super.reference(target);
  }
}

class CountCursor extends Cursor {
  private current: Int | undefined;

  constructor(
    private readonly world: World,
    private readonly from: Int,
    private readonly to: Int,
  ) {
    super();
  }

  next(): boolean {
    const { current } = this;
    if (current !== undefined && current >= this.to) return false;
    const isSmall = typeof current === "number" && current < Number.MAX_SAFE_INTEGER;
    this.item = this.current =
      current === undefined ? this.from : isSmall ? current + 1 : computeInt(this.world.semantics, "+", current, 1);
    return this.current <= this.to;
  }
}

class CoroutineCursor extends Cursor {
  private yielded: Argument = 0;
  private readonly depth: number;

  constructor(
    private readonly world: World,
    private readonly coroutine: Coroutine,
  ) {
    super();
    this.depth = world.depth;
  }

  next(): boolean {
    if (this.coroutine.dead) return false;
    this.world.depth = this.depth;
    this.yielded = this.world.coroutines.resume(this.coroutine, 0);
    this.item = decay(this.yielded);
    return !this.coroutine.dead;
  }

  override reference(): Reference {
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
    for (; cursor.next(); world.charge(1)) items.push(cursor.item ?? 0);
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

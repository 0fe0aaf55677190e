import {
  chargeForElements,
  fail,
  LpcObject,
  live,
  Mapping,
  mayHoldAliases,
  QuotedArray,
  Struct,
  type Value,
} from "@lpcc/runtime";
import type { Efuns, Uses } from "../types.ts";
import { CopiedReferences } from "./copied-references.ts";

/** How deep the efuns that walk a value will go. */
export const DEEPEST_NESTING = 1000;

export function shallowCopy(parts: Uses<"world" | "lightweights">, value: Value): Value {
  if (Array.isArray(value)) {
    chargeForElements(parts.world, value.length);
    return value.slice();
  }
  if (value instanceof Mapping) {
    chargeForElements(parts.world, value.size);
    return value.dropDeadKeys().copy();
  }
  if (value instanceof Struct) return new Struct(value.type, value.values.slice());
  if (value instanceof QuotedArray) return new QuotedArray(value.items.slice(), value.quotes);
  return value instanceof LpcObject && value.lightweight ? parts.lightweights.copy(value) : value;
}

/** Each container is registered before its contents are copied, so cycles and sharing carry over. */
class DeepCopier {
  private readonly copies = new Map<Value, Value>();
  private references: CopiedReferences | undefined;

  constructor(private readonly parts: Uses<"world" | "lightweights">) {}

  copyWhole(value: Value): Value {
    const copy = this.copy(value);
    this.references?.tie();
    return copy;
  }

  copyMadeOf<Container extends Mapping | Value[]>(original: Container): Container | undefined {
    return this.copies.get(original) as Container | undefined;
  }

  copy(value: Value, depth = 0): Value {
    if (typeof value !== "object" || value === null) return value;
    const known = this.copies.get(value);
    if (known !== undefined) return known;
    if (depth > DEEPEST_NESTING) fail(`deep_copy(): The value is nested more than ${DEEPEST_NESTING} levels deep.`);
    if (Array.isArray(value)) return this.copyInto(this.register(value, []), value, depth);
    if (value instanceof Mapping) return this.copyMapping(value, depth);
    if (value instanceof QuotedArray) return new QuotedArray(this.copy(value.items, depth) as Value[], value.quotes);
    if (value instanceof Struct) {
      const copy = this.register(value, new Struct(value.type, []));
      this.copyInto(this.register(value.values, copy.values), value.values, depth);
      return copy;
    }
    if (!(value instanceof LpcObject && value.lightweight)) return live(value);
    return this.parts.lightweights.copy(value, (copy) => {
      this.register(value, copy);
      this.copyInto(this.register(value.slots, copy.slots), value.slots, depth);
    });
  }

  private register<Copy extends Value>(original: Value, copy: Copy): Copy {
    this.copies.set(original, copy);
    return copy;
  }

  private copyInto(copy: Value[], items: readonly Value[], depth: number): Value[] {
    this.parts.world.charge(1 + items.length / 8);
    const hasAliases = mayHoldAliases(items);
    for (let index = 0; index < items.length; index++) {
      copy[index] = hasAliases ? this.copySlot(items, index, copy, index, depth) : this.copy(items[index], depth + 1);
    }
    return copy;
  }

  /** A slot that is an alias stays 0 until `copyWhole` ties it. */
  private copySlot(items: readonly Value[], index: number, copy: Value[], copyIndex: number, depth: number): Value {
    this.references ??= new CopiedReferences(this.parts.world, this);
    return this.references.takesOver(items, index, copy, copyIndex) ? 0 : this.copy(items[index], depth + 1);
  }

  private copyPinnedRow(mapping: Mapping, key: Value, copy: Mapping, copiedKey: Value, depth: number): void {
    for (let column = 0; column < mapping.width; column++) {
      const [from, to] = [mapping.pinCell(key, column), copy.pinCell(copiedKey, column)];
      to.cells[to.index] = this.copySlot(from.cells, from.index, to.cells, to.index, depth);
    }
  }

  private copyMapping(mapping: Mapping, depth: number): Mapping {
    const copy = this.register(mapping, new Mapping(mapping.width));
    this.parts.world.charge(1 + mapping.size / 4);
    mapping.dropDeadKeys().forEach((value, key) => {
      const copiedKey = this.copy(key, depth + 1);
      if (mapping.hasPinnedCells) this.copyPinnedRow(mapping, key, copy, copiedKey, depth);
      else if (mapping.width === 1) copy.append(copiedKey, this.copy(value, depth + 1));
      else copy.setRow(copiedKey, this.copyInto([], mapping.getRow(key) ?? [], depth));
    });
    return copy;
  }
}

export const copyingEfuns = {
  copy: shallowCopy,
  deep_copy: (parts, value) => (typeof value === "object" ? new DeepCopier(parts).copyWhole(value) : value),
} satisfies Efuns<"world" | "lightweights">;

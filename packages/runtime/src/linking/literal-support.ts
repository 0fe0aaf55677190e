import type { StructDeclaration } from "@lpcc/dialects/interface";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import type { LpcObject } from "../objects/object.ts";
import { chargeForElements } from "../operators/allocation.ts";
import { operand } from "../operators/arithmetic.ts";
import { Bytes, type Struct, type StructType } from "../values/boxes.ts";
import { Mapping } from "../values/mapping.ts";
import { argumentsOfArray, decay, mayHoldAliases, Reference, storeArgument } from "../values/reference.ts";
import type { Argument, Value } from "../values/value.ts";

/** A shorter array in a global variable is copied, which is quick and leaves it no spare room. */
const SHORTEST_GROWING_ARRAY = 32;

/** How compiled code builds arrays, mappings and structs. */
export function literalSupport(world: World) {
  function appendAll(items: Value[], more: readonly Value[]): void {
    const { length } = more;
    world.checkArraySize(items.length + length);
    chargeForElements(world, length);
    for (let index = 0; index < length; index++) items[items.length] = more[index];
  }

  return {
    admitText: (text: string) => world.text.admit(text),
    bytes: (codes: number[]) => new Bytes(Uint8Array.from(codes)),
    structType: (declaration: Pick<StructDeclaration, "type" | "members">) => world.programs.structType(declaration),

    mappingModel(keys: string[]): Mapping {
      const model = Mapping.from(keys.map((key) => [key, 0]));
      world.semantics.mappingOrder?.reserve(model, keys.length);
      return model;
    },

    checkedArray(items: Value[]): Value[] {
      world.checkArraySize(items.length);
      return items;
    },

    append(items: Value[], item: Value): void {
      world.checkArraySize(items.length + 1);
      items[items.length] = item;
    },

    appendAll,

    appendToVariable(self: LpcObject, slot: number, operator: "+" | "+=", more: Value): void {
      const { slots, unsharedArray } = self;
      const old = slots[slot];
      if (unsharedArray !== undefined && old === unsharedArray && Array.isArray(more)) {
        appendAll(unsharedArray, more);
        return;
      }
      const sum = operator === "+" ? world.operators.add(old, more) : world.operators.addAssign(old, more);
      slots[slot] = sum;
      if (!Array.isArray(sum) || sum.length < SHORTEST_GROWING_ARRAY || sum === old || sum === more) return;
      if (!self.hasLentSlots && !mayHoldAliases(slots)) self.unsharedArray = sum;
    },

    spreadable: (value: Value): Value[] =>
      Array.isArray(value)
        ? value
        : world.semantics.spreadsAnything
          ? [value]
          : fail("Item being expanded with ... is not an array"),

    emptyMapping(value: Value): Mapping {
      const width = operand(value);
      if (typeof width !== "number" || width < 0) fail("Illegal mapping width.");
      world.checkArraySize(width);
      return new Mapping(width);
    },

    mappingOfRows(width: number, cells: Argument[]): Mapping {
      const mapping = new Mapping(width);
      world.semantics.mappingOrder?.reserve(mapping, cells.length / (width + 1));
      for (let start = 0; start < cells.length; start += width + 1) {
        const key = decay(cells[start]);
        if (width === 0) mapping.set(key, 0);
        for (let column = 0; column < width; column++) {
          const value = cells[start + 1 + column];
          if (value instanceof Reference) {
            const { cells: stored, index } = mapping.pinCell(key, column);
            storeArgument(stored, index, value);
          } else if (column === 0) mapping.set(key, value);
          else mapping.setColumn(key, column, value);
        }
      }
      world.checkMappingSize(mapping);
      return mapping;
    },

    structOf(type: StructType, indexes: number[], values: Value[]): Struct {
      const struct = world.operators.newStruct(type);
      argumentsOfArray(values).forEach((value, place) => {
        if (value instanceof Reference) storeArgument(struct.values, indexes[place], value);
        else struct.values[indexes[place]] = value;
      });
      return struct;
    },
  };
}

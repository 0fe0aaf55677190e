import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { Float, Struct, type StructType } from "../values/boxes.ts";
import { Cell, ElementReference, type Reference } from "../values/reference.ts";
import { isInt, type Value } from "../values/value.ts";
import { operand } from "./arithmetic.ts";

/** The members of structs and classes. */
export function createMembers(world: World) {
  const { wording, operators: rules, floatsStartAtZero } = world.semantics;

  function structOf(value: Value): Struct {
    return value instanceof Struct ? value : fail(wording.notAStruct(operand(value)));
  }

  /** -1 for a member that the struct lacks, unless that is an error. */
  function indexOf({ type, values }: Struct, name: Value, strict: boolean): number {
    const member = operand(name);
    const label = `Illegal struct '${type?.name ?? "anonymous"}' member:`;
    if (isInt(member)) {
      if (member < 0) fail(`${label} not a positive number.`);
      return member < values.length ? Number(member) : strict ? fail(`${label} out of bounds: ${member}.`) : -1;
    }
    if (typeof member !== "string") fail(`${label} got ${wording.typeName(member)}, expected number/string.`);
    const index = type?.indexOf(member) ?? -1;
    return index < 0 && strict ? fail(`${label} '${member}' not found.`) : index;
  }

  /** The values of a struct that is not exactly of the type that the code was compiled for. */
  function valuesOfOther(value: Value, type: StructType, index: number): Value[] {
    const struct = structOf(value);
    if (rules.structs === "positional") {
      return index < struct.values.length ? struct.values : fail("Class has no corresponding member.");
    }
    const { name } = type.members[index];
    if (!struct.type?.derivesFrom(type) || struct.type.indexOf(name) !== index) {
      fail(`Illegal type to struct->(): struct ${struct.type?.name ?? "anonymous"}, expected struct ${type.name}.`);
    }
    return struct.values;
  }

  return {
    /** The array in which member `index` of a struct of this type is read and written. */
    membersOf(value: Value, type: StructType, index: number): Value[] {
      return value instanceof Struct && value.type === type ? value.values : valuesOfOther(value, type, index);
    },

    /** A member that is found by name or number at run time. Unless `strict`, a missing one is 0. */
    member(value: Value, name: Value, strict: boolean): Value {
      const struct = structOf(value);
      const index = indexOf(struct, name, strict);
      return index < 0 ? 0 : struct.values[index];
    },

    referToMember(value: Value, name: Value, strict: boolean): Reference {
      const struct = structOf(value);
      const index = indexOf(struct, name, strict);
      return index < 0 ? new Cell(0) : new ElementReference(struct.values, index);
    },

    /** A struct whose members are all unset. */
    newStruct(type: StructType): Struct {
      const unsetOf = (member: { type: unknown }): Value =>
        floatsStartAtZero && member.type === "float" ? new Float(0) : world.unset;
      return new Struct(type, type.members.map(unsetOf));
    },
  };
}

import type { StructName } from "@lpcc/dialects/types";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { Struct, type StructType } from "../values/boxes.ts";
import { Cell, ComputedReference, ElementReference, type Reference, storeArgument } from "../values/reference.ts";
import { isInt, type Value } from "../values/value.ts";
import { filledArray } from "./allocation.ts";
import { operand } from "./arithmetic.ts";

/** A use of a member whose struct the compiler knew. */
export interface MemberSite {
  readonly struct: StructName;
  readonly member: string;
  readonly index: number;
  /** The last type that was found to fit. */
  accepted: StructType | undefined;
}

/** A member that a struct's definition got after the struct was made reads as 0, and cannot be written. */
function missingMember(type: StructType | null, member: string): Reference {
  return new ComputedReference(
    () => 0,
    () => fail(`Illegal struct '${type?.name}' member: '${member}' not found.`),
  );
}

/** A struct made before its definition changed has the member elsewhere, or not at all. */
function viewOfOlderVersion(type: StructType, values: Value[], { member, index }: MemberSite): Value[] {
  const actual = type.indexOf(member);
  const view: Value[] = [];
  storeArgument(view, index, actual < 0 ? missingMember(type, member) : new ElementReference(values, actual));
  return view;
}

/** The members of structs and classes. */
export function createMembers(world: World) {
  const { wording, operators: rules } = world.semantics;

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
    const isUnknown = index < 0 && (type?.newer?.indexOf(member) ?? -1) < 0;
    return isUnknown && strict ? fail(`${label} '${member}' not found.`) : index;
  }

  /** The values of a struct whose type this site has not just seen. */
  function valuesOfOther(value: Value, site: MemberSite): Value[] {
    const { type, values } = structOf(value);
    if (rules.structs === "positional") {
      if (site.index >= values.length) fail("Class has no corresponding member.");
    } else if (!type?.derivesFrom(site.struct)) {
      fail(`Illegal type to struct->(): struct ${type?.name ?? "anonymous"}, expected struct ${site.struct.name}.`);
    } else if (type.indexOf(site.member) !== site.index) {
      return viewOfOlderVersion(type, values, site);
    }
    site.accepted = type ?? undefined;
    return values;
  }

  return {
    /** The array in which the site's member is read and written. */
    membersOf(value: Value, site: MemberSite): Value[] {
      return value instanceof Struct && value.type === site.accepted ? value.values : valuesOfOther(value, site);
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
      if (index >= 0) return new ElementReference(struct.values, index);
      return strict ? missingMember(struct.type, `${name}`) : new Cell(0);
    },

    /** A struct whose members are all unset. */
    newStruct(type: StructType): Struct {
      return new Struct(type, filledArray(world, type.members.length, world.unset));
    },
  };
}

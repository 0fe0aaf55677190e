import { formatType, isArrayType, isSubtype, type LpcType, membersOf } from "@lpcc/dialects/types";
import { Closure } from "../calls/closure.ts";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import type { MemberSite } from "../operators/members.ts";
import { isObject, kindOf } from "../values/kind.ts";
import { Mapping } from "../values/mapping.ts";
import { decay } from "../values/reference.ts";
import { type Argument, isZero, type Value } from "../values/value.ts";
import { conformsTo, typeOfValue } from "../values/value-types.ts";

/** A declared type, with the answers for the commonest kinds of value worked out in advance. */
export interface TypeTest {
  readonly type: LpcType;
  readonly takesInts: boolean;
  readonly takesStrings: boolean;
  readonly takesObjects: boolean;
  readonly takesMappings: boolean;
  readonly takesClosures: boolean;
  /** The test for the elements of an array that it takes; "any" if they need none. */
  readonly elements: TypeTest | "any" | undefined;
}

function typeTest(type: LpcType): TypeTest {
  const element = membersOf(type).find(isArrayType)?.element;
  return {
    type,
    takesInts: isSubtype("int", type),
    takesStrings: isSubtype("string", type),
    takesObjects: isSubtype("object", type),
    takesMappings: isSubtype("mapping", type),
    takesClosures: isSubtype("closure", type),
    elements: element === "mixed" ? "any" : element && typeTest(element),
  };
}

function passes(value: Argument, test: TypeTest): boolean {
  if (typeof value === "number") return test.takesInts || value === 0;
  if (typeof value === "string") return test.takesStrings;
  return passesQuickly(value, test) || conformsTo(decay(value), test.type);
}

function passesQuickly(value: Argument, test: TypeTest): boolean {
  if (!Array.isArray(value)) {
    if (test.takesObjects && isObject(value)) return true;
    return (test.takesMappings && value instanceof Mapping) || (test.takesClosures && value instanceof Closure);
  }
  const { elements } = test;
  if (elements === undefined || elements === "any") return elements === "any";
  for (let index = 0; index < value.length; index++) {
    // V8 does not inline a call that may lead back here, so the commonest elements are tested in place.
    const item = value[index];
    if (typeof item === "string" ? !elements.takesStrings : !passes(item, elements)) return false;
  }
  return true;
}

function complaint(value: Argument, { type }: TypeTest, occasion: string): string {
  return `${occasion}: got '${formatType(typeOfValue(decay(value)))}', expected '${formatType(type)}'.`;
}

/** The run-time type checks of compiled code. */
export function typeSupport(world: World) {
  return {
    typeTest,
    memberSite: (name: string, program: string, member: string, index: number): MemberSite => ({
      struct: { name, program },
      member,
      index,
      accepted: undefined,
    }),

    checkType: (value: Argument, test: TypeTest, occasion: string): Argument =>
      passes(value, test) ? value : fail(complaint(value, test, occasion)),

    warnOfType(value: Argument, test: TypeTest, occasion: string): Argument {
      if (!passes(value, test)) world.hooks.warn(complaint(value, test, occasion));
      return value;
    },

    checkTag(value: Value, { type }: TypeTest): Value {
      const expected = typeof type === "string" ? type : type.kind;
      if (isZero(value) || kindOf(value) === expected) return value;
      return fail(`Trying to put ${world.semantics.wording.typeName(value)} in ${expected}`);
    },
  };
}

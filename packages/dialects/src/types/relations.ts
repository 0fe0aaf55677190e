import { arrayOf, isUnionType, type LpcType, membersOf, type SingleType, sameStruct } from "./lpc-type.ts";

/** Whether every value of `inner` is a value of `outer`. */
export function isSubtype(inner: LpcType, outer: LpcType): boolean {
  if (inner === outer || outer === "mixed" || inner === "unknown") return true;
  if (typeof inner === "string") return isUnionType(outer) && outer.members.includes(inner);
  if (inner.kind === "union") return inner.members.every((member) => isSubtype(member, outer));
  if (typeof outer === "string") {
    return inner.kind === "struct" ? outer === "struct" : inner.kind === "program" && outer === inner.of;
  }
  switch (outer.kind) {
    case "union":
      return outer.members.some((member) => isSubtype(inner, member));
    case "array":
      return inner.kind === "array" && isSubtype(inner.element, outer.element);
    case "struct":
      return (
        inner.kind === "struct" && (sameStruct(inner, outer) || inner.bases.some((base) => sameStruct(base, outer)))
      );
    case "program":
      return inner.kind === "program" && inner.of === outer.of && inner.program === outer.program;
  }
}

export function sameType(left: LpcType, right: LpcType): boolean {
  if (left === right) return true;
  if (typeof left === "string" || typeof right === "string") return false;
  return isSubtype(left, right) && isSubtype(right, left);
}

/** `left|right`. `void` adds nothing, and `unknown` swallows everything. */
export function unionOf(left: LpcType, right: LpcType): LpcType {
  if (left === right || right === "void") return left;
  if (left === "void") return right;
  if (left === "unknown" || right === "unknown") return "unknown";
  if (isSubtype(right, left)) return left;
  if (isSubtype(left, right)) return right;
  const kept = membersOf(left).filter((member) => !isSubtype(member, right));
  const added = membersOf(right).filter((member) => !kept.some((other) => isSubtype(member, other)));
  const members = [...kept, ...added];
  return members.length === 1 ? members[0] : { kind: "union", members };
}

/** The values that both types have, or undefined when there are none. */
export function intersectionOf(left: LpcType, right: LpcType): LpcType | undefined {
  if (left === right || right === "mixed") return left;
  if (left === "mixed") return right;
  if (isUnionType(left)) return intersectMembers(left.members, right);
  if (isUnionType(right)) return intersectMembers(right.members, left);
  if (typeof left === "object" && typeof right === "object" && left.kind === "array" && right.kind === "array") {
    const element = intersectionOf(left.element, right.element);
    return element === undefined ? undefined : arrayOf(element);
  }
  if (isSubtype(left, right)) return left;
  return isSubtype(right, left) ? right : undefined;
}

export function overlaps(left: LpcType, right: LpcType): boolean {
  return intersectionOf(left, right) !== undefined;
}

function intersectMembers(members: readonly SingleType[], other: LpcType): LpcType | undefined {
  let result: LpcType | undefined;
  for (const member of members) {
    const common = intersectionOf(member, other);
    if (common !== undefined) result = result === undefined ? common : unionOf(result, common);
  }
  return result;
}

import { arrayOf, type LpcType, membersOf, type SingleType, unionOf } from "@lpcc/dialects/types";
import { LpcObject } from "../objects/object.ts";
import type { Program } from "../objects/program.ts";
import { Struct } from "./boxes.ts";
import { kindOf } from "./kind.ts";
import { isZero, type Value } from "./value.ts";

const DEEPEST_DESCRIPTION = 4;

/** Whether a value may be stored under a declared type. 0 always may. */
export function conformsTo(value: Value, type: LpcType): boolean {
  if (type === "mixed" || type === "unknown" || isZero(value)) return true;
  if (typeof type === "object" && type.kind === "union") return type.members.some((member) => isOf(value, member));
  return isOf(value, type);
}

function isOf(value: Value, type: SingleType): boolean {
  if (typeof type === "string") return kindOf(value) === type || type === "mixed";
  switch (type.kind) {
    case "array":
      return (
        Array.isArray(value) && (type.element === "mixed" || value.every((item) => conformsTo(item, type.element)))
      );
    case "struct":
      return value instanceof Struct && value.type?.derivesFrom(type) === true;
    case "program":
      return value instanceof LpcObject && kindOf(value) === type.of && visiblyInherits(value.program, type.program);
  }
}

/** A `private inherit` hides what lies below it, down to the next `public inherit`. */
function visiblyInherits(program: Program, name: string, isHidden = false): boolean {
  if (!isHidden && `/${withoutExtension(program.path)}` === name) return true;
  return program.parents.some((parent, index) => {
    const { visibility } = program.interface.inherits[index].functions;
    return visiblyInherits(parent, name, visibility !== "public" && (isHidden || visibility === "private"));
  });
}

function withoutExtension(path: string): string {
  return path.replace(/\.(c|lpc)$/, "");
}

/** The narrowest type that a value has, for messages and `typeof`-like efuns. */
export function typeOfValue(value: Value, depth = 0): LpcType {
  if (Array.isArray(value)) {
    if (depth >= DEEPEST_DESCRIPTION) return arrayOf("mixed");
    const types = value.filter((item) => !isZero(item)).map((item) => typeOfValue(item, depth + 1));
    const element = types.reduce(unionOf, "void");
    return arrayOf(membersOf(element)[0] === "void" ? (value.length > 0 ? "int" : "mixed") : element);
  }
  if (value instanceof Struct && value.type) {
    const { name, program, bases } = value.type;
    return { kind: "struct", name, program, bases };
  }
  const kind = kindOf(value);
  if (value instanceof LpcObject && (kind === "object" || kind === "lwobject")) {
    return { kind: "program", of: kind, program: `/${withoutExtension(value.program.path)}` };
  }
  return kind === "array" ? arrayOf("mixed") : kind;
}

import type { ProgramScope } from "@lpcc/dialects/interface";
import type { LpcType, PrimitiveType, StructType } from "@lpcc/dialects/types";
import { objectName } from "@lpcc/driver-contract";

/** Spells LPC's types in TypeScript. JavaScript may pass more kinds of value than it gets back. */
export interface TypeSpeller {
  ofArgument(type: LpcType): string;
  ofResult(type: LpcType): string;
}

type Direction = "argument" | "result";

const both = (text: string): Record<Direction, string> => ({ argument: text, result: text });
const OBJECT = { argument: "AnyLpcObject | 0", result: "LpcObject | 0" };
const ANYTHING = { argument: "unknown", result: "Value" };

const PRIMITIVES: Readonly<Record<PrimitiveType, Record<Direction, string>>> = {
  int: both("number"),
  float: both("number"),
  string: both("string"),
  bytes: both("Uint8Array"),
  mapping: { argument: "MappingArgument", result: "Map<Value, Value>" },
  closure: { argument: "LpcClosure | 0", result: "LpcClosure" },
  symbol: both("OpaqueValue"),
  quoted_array: both("OpaqueValue"),
  coroutine: both("OpaqueValue"),
  lpctype: both("OpaqueValue"),
  object: OBJECT,
  lwobject: OBJECT,
  struct: { argument: '{ readonly kind: "struct" }', result: "LpcStruct" },
  mixed: ANYTHING,
  unknown: ANYTHING,
  void: { argument: "undefined", result: "void" },
};

/** Gives each program and each struct an interface of its own. */
export class TypeNames {
  readonly structInterfaces: string[] = [];
  private readonly taken = new Set<string>();
  private readonly programs: ReadonlyMap<string, string>;
  private readonly programsByName: ReadonlyMap<string, string>;
  /** By name and members, since two programs may each have a class of one name. */
  private readonly structs = new Map<string, string>();

  constructor(programPaths: readonly string[]) {
    this.programs = new Map(programPaths.map((path) => [path, this.newName(objectName(path), "Functions")]));
    this.programsByName = new Map([...this.programs].map(([path, type]) => [`/${objectName(path)}`, type]));
  }

  ofProgram(path: string): string {
    return this.programs.get(path) ?? "unknown";
  }

  within(scope: ProgramScope): TypeSpeller {
    return {
      ofArgument: (type) => this.spell(type, "argument", scope),
      ofResult: (type) => this.spell(type, "result", scope),
    };
  }

  private spell(type: LpcType, direction: Direction, scope: ProgramScope): string {
    if (typeof type === "string") return PRIMITIVES[type][direction];
    switch (type.kind) {
      case "array":
        return `${direction === "argument" ? "readonly " : ""}${listOf(this.spell(type.element, direction, scope))}`;
      case "union":
        return [...new Set(type.members.map((member) => this.spell(member, direction, scope)))].join(" | ");
      case "struct":
        return this.ofStruct(type, scope) ?? PRIMITIVES.struct[direction];
      case "program": {
        const functions = direction === "result" && this.programsByName.get(type.program);
        return functions ? `LpcObject<${functions}> | 0` : OBJECT[direction];
      }
    }
  }

  private ofStruct(type: StructType, scope: ProgramScope): string | undefined {
    const members = scope.structDeclaration(type)?.members;
    if (!members) return undefined;
    const key = JSON.stringify([type.name, members]);
    const known = this.structs.get(key);
    if (known) return known;
    const name = this.newName(type.name, "Struct");
    this.structs.set(key, name);
    const spelled = members.map((member) => [member.name, this.spell(member.type, "result", scope)]);
    const lines = [...new Map([["kind", '"struct"'], ...spelled] as [string, string][])].map(
      ([member, text]) => `  readonly ${memberName(member)}: ${text};\n`,
    );
    this.structInterfaces.push(`export interface ${name} {\n${lines.join("")}}`);
    return name;
  }

  /** "std/room" => "StdRoomFunctions" */
  private newName(words: string, suffix: string): string {
    const parts = words.split(/[^A-Za-z0-9]+/).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
    // Every world has an LpcStruct.
    const stem = `${parts.join("").replace(/^(?=\d|Lpc$)/, "_")}${suffix}`;
    let name = stem;
    for (let count = 2; this.taken.has(name); count++) name = stem + count;
    this.taken.add(name);
    return name;
  }
}

export function listOf(element: string): string {
  return / \| |^readonly /.test(element) ? `(${element})[]` : `${element}[]`;
}

/** Unquoted, `new(...)` would declare a constructor. */
export function memberName(name: string): string {
  return /^\w+$/.test(name) && name !== "new" ? name : JSON.stringify(name);
}

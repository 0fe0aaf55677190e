import type { LpcType } from "../types/index.ts";
import type { StructDeclaration } from "./declarations.ts";

const LOOKUP: LpcType = { kind: "union", members: ["mapping", "closure"] };

function driverStruct(name: string, members: Readonly<Record<string, LpcType>>): StructDeclaration {
  return {
    type: { kind: "struct", name, program: "", bases: [] },
    members: Object.entries(members).map(([member, type]) => ({ name: member, type })),
    visibility: "visible",
  };
}

/** The structs that LDMud declares itself, for the options of its efuns. */
export const DRIVER_STRUCTS: readonly StructDeclaration[] = [
  driverStruct("compile_string_options", {
    functions: LOOKUP,
    variables: LOOKUP,
    structs: LOOKUP,
    use_object_functions: "int",
    use_object_variables: "int",
    use_object_structs: "int",
    compile_expression: "int",
    compile_block: "int",
    as_async: "int",
    detect_end: "int",
  }),
  driverStruct("to_type_options", { source_encoding: "string", target_encoding: "string", keep_zero: "int" }),
];

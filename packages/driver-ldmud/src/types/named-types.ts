import { type LpcType, membersOf } from "@lpcc/dialects/types";
import type { World } from "@lpcc/runtime";
import { countProgramReferences } from "@lpcc/timers";

function namesIn(type: LpcType): string[] {
  return membersOf(type).flatMap((member) => {
    if (typeof member === "string" || member.kind === "struct") return [];
    return member.kind === "array" ? namesIn(member.element) : [`${member.of} ${member.program}`];
  });
}

/** The distinct types like `object "/std/room"` that the loaded programs declare variables and functions with. */
export function namedObjectTypes(world: World): string[] {
  const declared = [...countProgramReferences(world).keys()].flatMap(({ interface: { variables, functions } }) => [
    ...variables.map(({ type }) => type),
    ...functions.flatMap(({ returnType, parameters }) => [returnType, ...parameters.map(({ type }) => type)]),
  ]);
  return [...new Set(declared.flatMap(namesIn))];
}

import type { World } from "@lpcc/runtime";
import type { LpcFrame } from "./frames.ts";
import { constant, type Places, variablesOf } from "./values.ts";

/** A frame's scopes after its locals: the variables of each program, the running one first, and then the objects. */
export function objectScopes(world: World, { entry }: LpcFrame): [name: string, places: () => Places][] {
  const { object, program, frame } = entry;
  const declaring = object.program.variables.map((variable) => variable.program.path).reverse();
  const paths = new Set([...declaring.filter((path) => path === program.path), ...declaring]);
  const objects: Places = new Map([
    ["this_object()", constant(world.stack.frames[frame].object)],
    ["this_player()", constant(world.thisPlayer)],
    ["previous_object()", constant(world.stack.frames[frame - 1].object)],
  ]);
  return [
    ...[...paths].map((path): [string, () => Places] => [`/${path}`, () => variablesOf(object, path)]),
    ["objects", () => objects],
  ];
}

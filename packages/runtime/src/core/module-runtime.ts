import type { World } from "./world.ts";

/** What a module's `link` gets: all that compiled code can reach. */
export function createModuleRuntime(world: World) {
  return { ...world.operators, world };
}

export type ModuleRuntime = ReturnType<typeof createModuleRuntime>;

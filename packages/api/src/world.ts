import { fail } from "@lpcc/runtime";
import type * as Api from "@lpcc/world/bridge";
import type { Bridge } from "@lpcc/world/bridge";

/** What differs between a world that serves and one in memory. */
export type Controls = Pick<Api.World, "evaluate" | "connect" | "advance" | "close">;

export function wrapWorld(bridge: Bridge, controls: Controls): Api.World {
  const { driver, values } = bridge;
  const { world } = driver;
  const load = (name: string) => bridge.run(() => driver.loadObject(name));
  const clone = (name: string, ...args: unknown[]) => {
    const given = [name, ...args].map((argument) => values.toLpc(argument));
    return bridge.run(
      () =>
        driver.onBehalfOfMaster(() => world.hooks.efun("clone_object", true)(world.depth, ...given)) ||
        fail(`There is no object or source file '${name}'.`),
    );
  };
  return {
    ...controls,
    load: load as Api.World["load"],
    clone: clone as Api.World["clone"],
    settled: () => bridge.pending.settled(),
    close() {
      bridge.close();
      return controls.close();
    },
  };
}

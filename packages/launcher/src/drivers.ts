import type { DriverSetup } from "@lpcc/project";
import type { DriverMaker } from "./assemble.ts";

/** Loads only the driver that is needed. */
export async function loadDriver(setup: DriverSetup): Promise<DriverMaker> {
  if (setup.dialect === "ldmud") {
    const { LdmudDriver } = await import("@lpcc/driver-ldmud");
    return (host, loader) => new LdmudDriver(setup.settings, host, loader);
  }
  const { FluffosDriver } = await import("@lpcc/driver-fluffos");
  return (host, loader) => new FluffosDriver(setup.settings, host, loader);
}

import type { DialectName } from "@lpcc/dialects";
import type { Dialect } from "@lpcc/driver-contract";

const DRIVERS: Readonly<Record<DialectName, () => Promise<{ readonly dialect: Dialect }>>> = {
  ldmud: () => import("@lpcc/driver-ldmud"),
  fluffos: () => import("@lpcc/driver-fluffos"),
};

/** Loads only the driver that is needed. */
export async function loadDialect(name: DialectName): Promise<Dialect> {
  return (await DRIVERS[name]()).dialect;
}

import type { LdmudDriver } from "../create-driver.ts";
import type { LdmudEfuns } from "../generated/efuns.ts";

export type Efuns = LdmudEfuns<LdmudDriver>;

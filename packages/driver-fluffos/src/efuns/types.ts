import type { FluffosDriver } from "../create-driver.ts";
import type { FluffosEfuns } from "../generated/efuns.ts";

export type Efuns = FluffosEfuns<FluffosDriver>;

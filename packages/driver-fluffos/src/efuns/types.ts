import type { FluffosDriver } from "../driver.ts";
import type { FluffosEfuns } from "../generated/efuns.ts";

export type Efuns = FluffosEfuns<FluffosDriver>;

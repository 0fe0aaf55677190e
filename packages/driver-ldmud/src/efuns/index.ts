import type { Parts } from "../parts.ts";
import { dataEfuns } from "./data/index.ts";
import { typeEfuns } from "./data/type-info.ts";
import { networkEfuns } from "./network/index.ts";
import { callEfuns } from "./objects/calls.ts";
import { closureEfuns } from "./objects/closures.ts";
import { inspectionEfuns } from "./objects/inspection.ts";
import { objectEfuns } from "./objects/objects.ts";
import { reflectionEfuns } from "./objects/reflection.ts";
import { shadowEfuns } from "./objects/shadows.ts";
import { timerEfuns } from "./objects/timers.ts";
import { driverInfoEfuns } from "./system/driver-info.ts";
import { systemEfuns } from "./system/index.ts";
import { wizlistEfuns } from "./system/wizlist.ts";
import { textEfuns } from "./text/index.ts";
import type { Efuns } from "./types.ts";
import { worldEfuns } from "./world/index.ts";

export const efuns: Efuns<keyof Parts> = {
  ...callEfuns,
  ...closureEfuns,
  ...dataEfuns,
  ...systemEfuns,
  ...driverInfoEfuns,
  ...networkEfuns,
  ...objectEfuns,
  ...inspectionEfuns,
  ...reflectionEfuns,
  ...shadowEfuns,
  ...textEfuns,
  ...timerEfuns,
  ...typeEfuns,
  ...wizlistEfuns,
  ...worldEfuns,
};

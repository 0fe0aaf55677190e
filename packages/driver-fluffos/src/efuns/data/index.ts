import { arrayEfuns } from "./arrays.ts";
import { bufferEfuns } from "./buffers.ts";
import { cycleEfuns } from "./cycles.ts";
import { dwlibEfuns } from "./dwlib.ts";
import { geometryEfuns } from "./geometry.ts";
import { hashEfuns } from "./hashes.ts";
import { iterationEfuns } from "./iteration.ts";
import { mappingEfuns } from "./mappings.ts";
import { mathEfuns } from "./math.ts";
import { savingEfuns } from "./saving.ts";
import { stringEfuns } from "./strings.ts";
import { timeEfuns } from "./time.ts";
import { valueEfuns } from "./values.ts";

export const dataEfuns = {
  ...arrayEfuns,
  ...bufferEfuns,
  ...cycleEfuns,
  ...dwlibEfuns,
  ...geometryEfuns,
  ...hashEfuns,
  ...iterationEfuns,
  ...mappingEfuns,
  ...mathEfuns,
  ...savingEfuns,
  ...stringEfuns,
  ...timeEfuns,
  ...valueEfuns,
};

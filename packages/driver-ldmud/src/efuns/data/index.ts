import { arrayEfuns } from "./arrays.ts";
import { bitEfuns } from "./bits.ts";
import { conversionEfuns } from "./conversions.ts";
import { copyingEfuns } from "./copying.ts";
import { hashEfuns } from "./hashes.ts";
import { iterationEfuns } from "./iteration.ts";
import { jsonEfuns } from "./json.ts";
import { legacyEfuns } from "./legacy.ts";
import { mappingEfuns } from "./mappings.ts";
import { mathEfuns } from "./math.ts";
import { predicateEfuns } from "./predicates.ts";
import { savingEfuns } from "./saving.ts";
import { stringEfuns } from "./strings.ts";
import { timeEfuns } from "./time.ts";
import { xmlEfuns } from "./xml.ts";

export const dataEfuns = {
  ...arrayEfuns,
  ...bitEfuns,
  ...conversionEfuns,
  ...copyingEfuns,
  ...hashEfuns,
  ...iterationEfuns,
  ...jsonEfuns,
  ...legacyEfuns,
  ...mappingEfuns,
  ...mathEfuns,
  ...predicateEfuns,
  ...savingEfuns,
  ...stringEfuns,
  ...timeEfuns,
  ...xmlEfuns,
};

// The efuns that LDMud kept by name while it changed their results, as they were in 3.3. The option OLD_EFUNS selects them.

import { bytesAsText } from "@lpcc/data";
import * as keys from "@lpcc/dialects/ldmud";
import { Bytes, fail, type LpcObject, type Value } from "@lpcc/runtime";
import { Flag, hasFlag, isClone } from "../../objects/flags.ts";
import { inspectionEfuns } from "../objects/inspection.ts";
import type { Efuns, Uses } from "../types.ts";
import { fileEfuns } from "../world/files.ts";

type ColumnParts = Uses<"names">;

/** A number is the key under which today's object_info() gives the same. */
type Column = number | ((object: LpcObject, parts: ColumnParts) => Value);

const BASIC: readonly Column[] = [
  keys.OC_HEART_BEAT,
  (object) => Number(hasFlag(object, Flag.wizard)),
  keys.OC_COMMANDS_ENABLED,
  (object) => Number(isClone(object)),
  (object) => Number(object.dead),
  keys.OI_SWAPPED,
  keys.OI_ONCE_INTERACTIVE,
  keys.OI_RESET_STATE,
  keys.OI_WILL_CLEAN_UP,
  keys.OI_LAMBDA_REFERENCED,
  (object) => Number(object.shadowing !== null || object.shadowedBy !== null),
  keys.OI_REPLACED,
  (object) => object.light,
  keys.OI_NEXT_RESET_TIME,
  keys.OI_LAST_REF_TIME,
  keys.OI_OBJECT_REFS,
  keys.OI_GIGATICKS,
  keys.OI_TICKS,
  keys.OI_SWAP_NUM,
  keys.OI_PROG_SWAPPED,
  keys.OI_VAR_SWAPPED,
  (object) => object.name,
  (object, parts) => parts.names.pathOf(object.loadName),
  keys.OI_OBJECT_NEXT,
  keys.OI_OBJECT_PREV,
  keys.OI_NEXT_CLEANUP_TIME,
];

const POSITION: readonly Column[] = [keys.OI_OBJECT_NEXT, keys.OI_OBJECT_PREV, keys.OI_OBJECT_POS];

const MEMORY: readonly Column[] = [
  keys.OI_PROG_REFS,
  (object) => object.program.path,
  keys.OI_PROG_SIZE,
  keys.OI_NUM_FUNCTIONS,
  keys.OI_SIZE_FUNCTIONS,
  keys.OI_NUM_VARIABLES,
  keys.OI_SIZE_VARIABLES,
  keys.OI_NUM_STRINGS,
  keys.OI_SIZE_STRINGS,
  keys.OI_SIZE_STRINGS_DATA,
  keys.OI_SIZE_STRINGS_DATA_TOTAL,
  keys.OI_NUM_INHERITED,
  keys.OI_SIZE_INHERITED,
  keys.OI_PROG_SIZE_TOTAL,
  keys.OI_DATA_SIZE,
  keys.OI_DATA_SIZE_TOTAL,
  keys.OI_NO_INHERIT,
  keys.OI_NO_CLONE,
  keys.OI_NO_SHADOW,
  keys.OI_NUM_INCLUDED,
  keys.OI_SHARE_VARIABLES,
];

/** By the OINFO_ constants of the mudlib's <objectinfo.h>. */
const TABLES = [BASIC, POSITION, MEMORY];

export const oldMeanings = {
  read_bytes(parts, path, offset, length) {
    const bytes = fileEfuns.read_bytes(parts, path, offset, length);
    return bytes instanceof Bytes ? bytesAsText(bytes.data) : 0;
  },

  object_info(parts, object, what, index) {
    const columns = TABLES[what] ?? fail(`Illegal value ${what} for object_info().`);
    const read = (column: Column): Value =>
      typeof column === "number"
        ? inspectionEfuns.object_info(parts, object, column, undefined)
        : object && column(object, parts);
    if (index === undefined) return columns.map(read);
    return read(columns[index] ?? fail(`Illegal index for object_info(): ${index}, expected 0..${columns.length - 1}`));
  },
} satisfies Efuns<
  | "settings"
  | "host"
  | "names"
  | "world"
  | "limits"
  | "master"
  | "files"
  | "timers"
  | "rulings"
  | "uids"
  | "connections"
  | "messages"
>;

import { fail, type LpcObject, type Value } from "@lpcc/runtime";
import type { Account } from "../../objects/wizlist.ts";
import type { Efuns, Uses } from "../types.ts";

const GIGA = 1e9;

function accountOf({ wizlist }: Uses<"wizlist">, efun: string, who: 0 | string | LpcObject): Account {
  if (typeof who !== "string") return wizlist.of(who === 0 ? null : who.uid);
  return wizlist.find(who) ?? fail(`Bad arg 1 to ${efun}(): no valid uid given.`);
}

/** In the order of the WL_* numbers. Call_outs and the sizes of arrays, mappings and structs are not counted. */
function describe({ name, commands, cost, totalCost, heartBeats, extra }: Account): Value[] {
  const costs = [cost, totalCost].flatMap((ticks) => [ticks % GIGA, Math.floor(ticks / GIGA)]);
  return [name ?? 0, commands, ...costs, heartBeats, 0, 0, 0, 0, Array.isArray(extra) ? extra.slice() : extra];
}

export const wizlistEfuns = {
  wizlist_info: ({ master, wizlist }) => (master.permits("wizlist_info", 0) ? wizlist.all().map(describe) : []),

  get_extra_wizinfo(parts, who) {
    const account = accountOf(parts, "get_extra_wizinfo", who);
    const isAllowed = parts.master.permits("get_extra_wizinfo", who);
    return isAllowed ? account.extra : fail("Error in get_extra_wizinfo(): privilege violation.");
  },

  set_extra_wizinfo(parts, who, extra) {
    const account = accountOf(parts, "set_extra_wizinfo", who);
    if (parts.master.permits("set_extra_wizinfo", who)) account.extra = extra;
  },

  set_extra_wizinfo_size({ master, wizlist }, size) {
    if (master.permits("set_extra_wizinfo_size", 0)) wizlist.extraSize = size;
  },

  get_error_file({ wizlist }, wizard, forget) {
    const error = wizlist.find(wizard)?.lastError;
    if (!error) return 0;
    const result = [error.file, error.line, error.message, Number(error.seen)];
    if (forget) error.seen = true;
    return result;
  },
} satisfies Efuns<"wizlist" | "master">;

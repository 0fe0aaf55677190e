import { Closure, fail, Mapping, type Value } from "@lpcc/runtime";
import { stateOf } from "../../objects/state.ts";
import type { Account, Ledger } from "../../objects/statistics.ts";
import { badArgument } from "../table.ts";
import type { Efuns } from "../types.ts";

function describeAccount({ moves, errors, heartBeats, objects }: Account): Mapping {
  // Arrays have no owner here, so none is counted.
  return Mapping.from(Object.entries<Value>({ moves, errors, heart_beats: heartBeats, array_size: 0, objects }));
}

function describeLedger({ accounts }: Ledger, name: string | undefined): Mapping | 0 {
  if (name === undefined) return Mapping.from([...accounts].map(([key, account]) => [key, describeAccount(account)]));
  const account = accounts.get(name);
  return account ? describeAccount(account) : 0;
}

export const ownerEfuns = {
  getuid: (_, object) =>
    object.uid ?? fail("Object has no UID: This could happen if you call getuid() in master:creator_file()."),

  geteuid: (_, subject) => (subject instanceof Closure ? subject.owner : subject).euid ?? 0,

  seteuid(parts, euid) {
    const object = parts.world.thisObject;
    if (typeof euid === "number" && euid !== 0) badArgument(parts, "seteuid", 1, euid, "string or 0");
    if (typeof euid === "string" && !parts.master.approves("valid_seteuid", object, euid)) return 0;
    object.euid = typeof euid === "string" ? euid : null;
    return 1;
  },

  export_uid({ world }, receiver) {
    const euid = world.thisObject.euid ?? fail("Illegal to export uid 0");
    if (receiver.euid !== null) return 0;
    receiver.uid = euid;
    return 1;
  },

  query_privs: (_, object) => stateOf(object).privs ?? 0,

  set_privs(_, object, privs) {
    stateOf(object).privs = typeof privs === "string" ? privs : null;
  },

  domain_stats: ({ statistics }, name) => describeLedger(statistics.domains, name),

  author_stats: ({ statistics }, name) => describeLedger(statistics.authors, name),

  set_author: ({ world, statistics }, name) => statistics.setAuthor(world.thisObject, name),
} satisfies Efuns<"world" | "master" | "formatter" | "statistics">;

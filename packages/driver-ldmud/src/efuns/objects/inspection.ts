import * as constants from "@lpcc/dialects/ldmud";
import { fail, isInt, type LpcObject, type Value } from "@lpcc/runtime";
import { countProgramReferences } from "@lpcc/timers";
import { dataSizeOf } from "../../objects/data-size.ts";
import { Flag, hasFlag } from "../../objects/flags.ts";
import { badArgument } from "../table.ts";
import type { Efun, Efuns, Uses } from "../types.ts";
import { newestFirst } from "./objects.ts";

type InspectionParts = Uses<"world" | "master" | "timers" | "uids" | "connections">;

type Query = (object: LpcObject, parts: InspectionParts) => Value | boolean | undefined;

/** Reference counts, swapping, and the sizes of bytecode and string tables, none of which exist here. */
const nothing: Query = () => 0;

/** What objects and lightweight objects both answer, by the name after OI_ or LI_. */
const COMMON_QUERIES = {
  DATA_SIZE: dataSizeOf,
  DATA_SIZE_TOTAL: dataSizeOf,
  NO_INHERIT: ({ program }) => program.interface.pragmas.noInherit,
  NO_CLONE: ({ program }) => program.interface.pragmas.noClone,
  NO_LIGHTWEIGHT: ({ program }) => !program.interface.pragmas.lightweight,
  SHARE_VARIABLES: ({ program }) => program.interface.pragmas.shareVariables,
  PROG_REFS: ({ program }, { world }) => countProgramReferences(world).get(program),
  NUM_FUNCTIONS: ({ program }) => program.scope.functions().length,
  NUM_VARIABLES: ({ program }) => program.variables.length,
  NUM_INHERITED: ({ program }) => program.parents.length,
  NUM_INCLUDED: ({ program }) => program.module.inclusions.length,
  NUM_STRINGS: nothing,
  SIZE_FUNCTIONS: nothing,
  SIZE_VARIABLES: nothing,
  SIZE_STRINGS: nothing,
  SIZE_STRINGS_DATA: nothing,
  SIZE_STRINGS_DATA_TOTAL: nothing,
  SIZE_INHERITED: nothing,
  SIZE_INCLUDED: nothing,
  PROG_SIZE: nothing,
  PROG_SIZE_TOTAL: nothing,
} satisfies Record<string, Query>;

function commonQueries(prefix: "OI" | "LI"): [number, Query][] {
  const numbers = new Map(Object.entries(constants));
  return Object.entries(COMMON_QUERIES).map(([name, query]) => [Number(numbers.get(`${prefix}_${name}`)), query]);
}

function neighbour(step: number): Query {
  return (object, parts) => {
    const all = newestFirst(parts);
    return all[all.indexOf(object) + step];
  };
}

function shadowsOf({ shadowedBy }: LpcObject): LpcObject[] {
  return shadowedBy ? [shadowedBy, ...shadowsOf(shadowedBy)] : [];
}

const OBJECT_QUERIES = new Map<number, Query>([
  ...commonQueries("OI"),
  [constants.OC_COMMANDS_ENABLED, (object) => object.commandsEnabled],
  [constants.OC_HEART_BEAT, (object, { timers }) => timers.heartBeats.has(object)],
  [constants.OC_EUID, (object) => object.euid],
  [constants.OI_ONCE_INTERACTIVE, (object, { connections }) => connections.wasInteractive(object)],
  [constants.OI_RESET_STATE, (object) => !object.usedSinceReset],
  [constants.OI_WILL_CLEAN_UP, (object) => object.willCleanUp],
  [constants.OI_LAMBDA_REFERENCED, (object) => hasFlag(object, Flag.lambdaReferenced)],
  [constants.OI_REPLACED, (object) => hasFlag(object, Flag.replaced)],
  [constants.OI_NO_SHADOW, ({ program }) => program.interface.pragmas.noShadow],
  [constants.OI_SWAPPED, nothing],
  [constants.OI_PROG_SWAPPED, nothing],
  [constants.OI_VAR_SWAPPED, nothing],
  [constants.OI_SWAP_NUM, () => -1],
  [constants.OI_NEXT_RESET_TIME, (object) => object.nextReset],
  [constants.OI_NEXT_CLEANUP_TIME, nothing],
  [constants.OI_LAST_REF_TIME, (object) => object.lastUsed],
  [constants.OI_OBJECT_NEXT, neighbour(1)],
  [constants.OI_OBJECT_PREV, neighbour(-1)],
  [constants.OI_OBJECT_POS, (object, parts) => newestFirst(parts).indexOf(object)],
  [constants.OI_SHADOW_NEXT, (object) => object.shadowedBy],
  [constants.OI_SHADOW_PREV, (object) => object.shadowing],
  [constants.OI_SHADOW_ALL, shadowsOf],
  [constants.OI_OBJECT_REFS, nothing],
  [constants.OI_TICKS, nothing],
  [constants.OI_GIGATICKS, nothing],
]);

const LIGHTWEIGHT_QUERIES = new Map<number, Query>([
  ...commonQueries("LI"),
  [constants.LC_EUID, (object) => object.euid],
  [constants.LI_LWOBJECT_REFS, nothing],
]);

function answering(efun: string, queries: ReadonlyMap<number, Query>): Efun<"object_info", keyof InspectionParts> {
  return (parts, object, what) => {
    const query = queries.get(what) ?? fail(`Illegal value ${what} for ${efun}().`);
    if (!object) fail(`There is no default value for ${efun}().`);
    const answer = query(object, parts);
    return typeof answer === "boolean" ? Number(answer) : (answer ?? 0);
  };
}

type Setter = (object: LpcObject, value: Value, parts: InspectionParts) => void;

const setEuid: Setter = (object, euid, { uids }) => {
  if (euid !== 0 && typeof euid !== "string") badArgument("configure_object", 3, euid, "string");
  uids.assign(object, object.uid, euid === 0 ? null : euid);
};

function truthOf(value: Value): boolean {
  return isInt(value) ? value !== 0 : badArgument("configure_object", 3, value, "number");
}

const setCommandsEnabled: Setter = (object, value) => {
  object.commandsEnabled = truthOf(value);
};

const OBJECT_SETTERS = new Map<number, Setter>([
  [constants.OC_COMMANDS_ENABLED, setCommandsEnabled],
  [constants.OC_HEART_BEAT, (object, value, { timers }) => timers.setHeartBeat(object, truthOf(value))],
  [constants.OC_EUID, setEuid],
]);

/** An object needs no privilege to configure itself, except for its euid. */
function configuring(
  efun: string,
  setters: ReadonlyMap<number, Setter>,
): Efun<"configure_object", keyof InspectionParts> {
  return (parts, object, what, value) => {
    const { thisObject } = parts.world;
    const setter = setters.get(what);
    const isOwnBusiness = object === thisObject && setter !== setEuid;
    if (thisObject.dead || !(isOwnBusiness || parts.master.permits(efun, object, what, value))) return;
    if (!setter) fail(`Illegal value ${what} for ${efun}().`);
    setter(object || fail(`There is no default value for ${efun}().`), value, parts);
  };
}

export const inspectionEfuns = {
  object_info: answering("object_info", OBJECT_QUERIES),
  lwobject_info: answering("lwobject_info", LIGHTWEIGHT_QUERIES),
  configure_object: configuring("configure_object", OBJECT_SETTERS),
  configure_lwobject: configuring("configure_lwobject", new Map([[constants.LC_EUID, setEuid]])),
} satisfies Efuns<keyof InspectionParts>;

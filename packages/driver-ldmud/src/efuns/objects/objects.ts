import { Closure, fail, isInt, isObject, isZero, LpcObject, live, type Program, type Value } from "@lpcc/runtime";
import { Flag, hasFlag, isClone } from "../../objects/flags.ts";
import { cleanName, hasCloneNumber, withoutLeadingSlashes } from "../../objects/names.ts";
import { badArgument } from "../table.ts";
import type { Efun, Efuns, Uses } from "../types.ts";

const Generation = { current: 0, older: 1, any: 2 } as const;

export function newestFirst({ world }: Uses<"world">): LpcObject[] {
  return world.objects.all().reverse();
}

function loaded({ objects }: Uses<"objects">, source: string | LpcObject): LpcObject {
  return typeof source === "string" ? (objects.load(source) ?? fail(`Object not found: ${source}`)) : source;
}

/** Nearer parents come before their own parents. */
function findInherited(program: Program, path: string): Program | undefined {
  const direct = program.parents.find((parent) => parent.path === path);
  return direct ?? program.parents.map((parent) => findInherited(parent, path)).find(Boolean);
}

function chooseReplacement(program: Program, name: string | undefined): Program {
  if (name !== undefined) {
    const path = `${cleanName(name)}.c`;
    const replacement = findInherited(program, path) ?? (path === program.path ? program : undefined);
    return replacement ?? fail(`replacement program '${name}' needs to be inherited`);
  }
  if (program.parents.length > 1) fail("replace_program() requires argument for object with more than one inherit");
  return program.parents[0] ?? fail("replace_program called with no inherited program");
}

const objectName: Efun<"object_name", "names"> = (parts, object) => object && parts.names.nameOf(object);
const uidOf: Efun<"getuid", never> = (_, object) => object.uid ?? 0;

export const objectEfuns = {
  this_object: ({ world }) => live(world.thisObject),

  master: ({ master }, dontLoad) => (dontLoad || !master.loaded ? live(master.loaded ?? 0) : master.object),

  load_object: ({ objects }, name) => objects.load(name) ?? 0,

  find_object: ({ objects }, name) => objects.find(name) ?? 0,

  clone_object: ({ objects }, source, ...args) => objects.clone(source, args) ?? 0,

  new_lwobject: ({ lightweights }, name, ...args) => lightweights.create(name, args) ?? 0,

  destruct({ destruction }, object) {
    if (object) destruction.requestDestruct(object);
  },

  clonep({ objects }, value) {
    const object = typeof value === "string" ? (objects.find(value) ?? fail(`No such object '${value}'.`)) : value;
    return isObject(object) && isClone(object) ? 1 : 0;
  },

  blueprint(parts, source) {
    const object = loaded(parts, source);
    const blueprint = parts.objects.blueprintOf(object.program);
    // An unchanged file that is loaded again gives the same program, but is not what older clones came from.
    return blueprint && (blueprint.id <= object.id || !isClone(object)) ? blueprint : 0;
  },

  clones(parts, first, second) {
    const generation = second ?? (typeof first === "number" ? first : Generation.current);
    if (generation < 0 || generation > Generation.any) fail(`Bad arg to clones(): got ${generation}, expected 0..2`);
    if (typeof first === "number" && second !== undefined) badArgument("clones", 1, first, "string/object");
    const sample = first === undefined || typeof first === "number" ? parts.world.thisObject : loaded(parts, first);
    if (sample.lightweight) fail("clones() for lightweight object.");
    const blueprint = isClone(sample) ? loaded(parts, sample.loadName) : sample;
    const fits = (clone: LpcObject): boolean =>
      generation === Generation.any || clone.id > blueprint.id === (generation === Generation.current);
    const clones = newestFirst(parts).filter(
      (other) => isClone(other) && other.loadName === sample.loadName && fits(other),
    );
    parts.world.checkArraySize(clones.length);
    return clones;
  },

  objects(parts, ...args: Value[]) {
    if (args.length > 2) fail("Too many arguments to objects()");
    const [after = 0, count = Number.MAX_SAFE_INTEGER] = args;
    if (!isInt(after) && !isObject(after)) badArgument("objects", 1, after, "number/object");
    if (!isInt(count)) badArgument("objects", 2, count, "number");
    const all = newestFirst(parts);
    const start = isInt(after) ? Number(after) : all.indexOf(after) + 1;
    if (start < 0) fail(`Bad arg 1 to objects(): ${start}, expected a number >= 0.`);
    if (count <= 0) fail(`Bad arg 2 to objects(): ${count}, expected a number > 0.`);
    return all.slice(start, start + Number(count));
  },

  object_name: objectName,
  file_name: objectName,

  load_name(parts, source) {
    if (source === 0) return 0;
    const object = source instanceof LpcObject ? source : parts.objects.find(source);
    if (object) return parts.names.pathOf(object.loadName);
    const [, name] = /^([^#]*)(?:#\d*)?$/.exec(String(source)) ?? [];
    return name === undefined ? 0 : parts.names.pathOf(cleanName(name)) || "/";
  },

  object_time: (_, object) => object.createdAt,

  rename_object({ world, master }, object, spelling) {
    const name = withoutLeadingSlashes(spelling).replace(/\.c$/, "");
    if (hasCloneNumber(name)) fail(`Illegal name to rename_object: '${name}'.`);
    if (object === master.loaded) fail("Attempt to rename the master object");
    const checkFree = (): void => {
      if (world.objects.find(name)) fail(`Attempt to rename to existing object '${name}'`);
    };
    checkFree();
    if (!master.permits("rename_object", object, name) || object.dead) return;
    checkFree();
    world.objects.rename(object, name);
  },

  to_object({ objects }, value) {
    if (!(value instanceof Closure)) return typeof value === "string" ? (objects.find(value) ?? 0) : value;
    if (value.kind === "unbound-lambda") fail("Bad arg 1 to to_object(): unbound lambda.");
    return value.owner.lightweight ? 0 : value.owner;
  },

  replace_program({ world, objects, simulEfuns, errors }, name) {
    const object = world.thisObject;
    if (object === simulEfuns.object) fail("replace_program() on simul_efun object.");
    if (!hasFlag(object, Flag.lambdaReferenced))
      objects.replaceProgram(object, chooseReplacement(object.program, name));
    else {
      const who = `Object '${object.name}', program '${object.program.path}'`;
      errors.warn(`${who}: Cannot schedule replace_program() after binding lambda closures.`);
    }
  },

  getuid: uidOf,
  creator: uidOf,
  geteuid: (_, object) => object.euid ?? 0,

  seteuid({ world, master, uids }, euid) {
    const object = world.thisObject;
    if (euid !== 0 && isZero(master.apply("valid_seteuid", object, euid))) return 0;
    uids.assign(object, object.uid, euid === 0 ? null : euid);
    return 1;
  },

  export_uid({ world }, receiver) {
    const uid = world.thisObject.euid ?? fail("Illegal to export uid 0");
    if (receiver.euid === null) receiver.uid = uid;
  },
} satisfies Efuns<
  "names" | "world" | "master" | "simulEfuns" | "errors" | "destruction" | "uids" | "objects" | "lightweights"
>;

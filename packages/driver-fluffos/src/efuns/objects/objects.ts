import { fail, isObject, isZero, type LpcObject, live } from "@lpcc/runtime";
import { fileName, objectName, withoutCloneNumber } from "../../objects/names.ts";
import { Flag, hasFlag, setFlag, stateOf } from "../../objects/state.ts";
import { unaryCallback } from "../data/callbacks.ts";
import type { Efuns, Uses } from "../types.ts";

function checkMayShadow({ master }: Uses<"master">, shadow: LpcObject, victim: LpcObject): void {
  if (victim === shadow) fail("shadow: Can't shadow self");
  if (shadow.shadowing) fail("shadow: Already shadowing.");
  if (shadow.shadowedBy) fail("shadow: Can't shadow when shadowed.");
  if (shadow.environment) fail("shadow: The shadow must not reside inside another object.");
  if (victim === master.object) fail("shadow: cannot shadow the master object.");
  if (victim.shadowing) fail("shadow: Can't shadow a shadow.");
  for (const { name, missing } of shadow.program.scope.functions().map(({ declaration }) => declaration)) {
    if (!missing && victim.program.scope.findFunction(name)?.nomask)
      fail(`Illegal to shadow 'nomask' function "${name}".`);
  }
}

function markWizard({ world, connections }: Uses<"world" | "connections">, isWizard: boolean): void {
  if (connections.isInteractive(world.thisObject)) setFlag(world.thisObject, Flag.wizard, isWizard);
}

export const objectEfuns = {
  this_object: ({ world }) => live(world.thisObject),

  master: ({ master }) => master.object ?? 0,

  clone_object: ({ objects }, name, ...args) => objects.clone(name, args) ?? 0,

  find_object({ objects }, name, loads) {
    const object = loads ? objects.load(name) : objects.find(name);
    return object && objects.isVisible(object) ? object : 0;
  },

  test_load({ objects, destruction }, name) {
    const tryOut = (): number => {
      const object = objects.loadAfresh(name, false);
      if (object) destruction.destruct(object);
      return Number(object !== undefined);
    };
    const loaded = objects.find(name);
    return loaded ? objects.whileNameless(loaded, tryOut) : tryOut();
  },

  destruct: ({ destruction }, object) => destruction.destruct(object),

  set_notify_destruct({ world }, isOn) {
    if (isOn !== 0 && isOn !== 1) fail("Bad argument 1 to set_notify_destructing()");
    setFlag(world.thisObject, Flag.wantsOnDestruct, isOn === 1);
  },

  query_notify_destruct: (_, object) => Number(hasFlag(object, Flag.wantsOnDestruct)),

  file_name: (_, object) => fileName(object),

  base_name: (_, named) => withoutCloneNumber(typeof named === "string" ? named : fileName(named)),

  clonep: (_, value) => Number(isObject(value) && value.isClone),

  virtualp: (_, object) => Number(hasFlag(object, Flag.virtual)),

  objects(parts, filter) {
    const { objects, config } = parts;
    let all = objects.visibleAmong(objects.all());
    if (filter !== undefined) {
      const accepts = unaryCallback(parts, "objects", filter, []);
      all = all.filter((object) => !object.dead && !isZero(accepts(object))).filter(isObject);
    }
    return all.slice(0, config.maxArraySize);
  },

  children({ world, config }, written) {
    const name = objectName(withoutCloneNumber(written));
    const family = world.objects.all().filter(({ loadName }) => loadName === name);
    return family.slice(0, config.maxArraySize);
  },

  reload_object: ({ reprogramming }, object) => reprogramming.reload(object),

  recompile_object: ({ reprogramming }, blueprint) => reprogramming.recompile(blueprint),

  replace_program: ({ world, reprogramming }, name) => reprogramming.replaceLater(world.thisObject, name),

  query_replaced_program({ world }, object = world.thisObject) {
    const { replacedBy } = stateOf(object);
    return replacedBy === null ? 0 : `/${replacedBy}`;
  },

  replaceable({ simulEfuns }, object, ignored = []) {
    const addsNothing = object.program.interface.functions.every(
      ({ name, missing }) => missing || name === "create" || ignored.includes(name),
    );
    return Number(addsNothing && object !== simulEfuns.object);
  },

  set_hide({ world: { thisObject }, master }, isHidden) {
    if (master.safelyApproves("valid_hide", thisObject)) thisObject.hidden = isHidden !== 0;
  },

  shadow(parts, victim, starts) {
    if (!starts) return victim.shadowedBy ?? 0;
    const shadow = parts.world.thisObject;
    checkMayShadow(parts, shadow, victim);
    if (!parts.master.approves("valid_shadow", victim) || victim.dead || shadow.dead) return 0;
    return parts.world.objects.shadow(shadow, victim);
  },

  query_shadowing: (_, object) => object.shadowing ?? 0,

  remove_shadow({ world }, object) {
    const wasInChain = object.shadowing !== null || object.shadowedBy !== null;
    world.objects.unshadow(object);
    return Number(wasInChain);
  },

  enable_wizard: (parts) => markWizard(parts, true),

  disable_wizard: (parts) => markWizard(parts, false),

  wizardp: (_, object) => Number(hasFlag(object, Flag.wizard)),
} satisfies Efuns<
  | "config"
  | "world"
  | "master"
  | "simulEfuns"
  | "formatter"
  | "connections"
  | "destruction"
  | "objects"
  | "reprogramming"
>;

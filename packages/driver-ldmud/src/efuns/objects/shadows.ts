import { fail, isZero, type LpcObject } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";

function nomaskClash(shadow: LpcObject, victim: LpcObject): string | undefined {
  const clash = shadow.program.scope.functions().find(({ declaration, visibility }) => {
    return visibility !== "hidden" && victim.program.scope.findFunction(declaration.name)?.nomask;
  });
  return clash?.declaration.name;
}

function obstacleTo(shadow: LpcObject, victim: LpcObject): string | undefined {
  if (victim.program.interface.pragmas.noShadow) return "Can't shadow a 'no_shadow' program.";
  if (shadow.shadowing) return "Already shadowing.";
  if (shadow.shadowedBy) return "Can't shadow when shadowed.";
  if (shadow.environment) return `The shadow resides inside another object ('${shadow.environment.name}').`;
  if (victim.shadowing) return "Can't shadow a shadow.";
  if (victim === shadow) return "Can't shadow self.";
  const name = nomaskClash(shadow, victim);
  return name && `Illegal to shadow 'nomask' function '${name}'.`;
}

export const shadowEfuns = {
  shadow({ world, master }, victim, starts) {
    const shadow = world.thisObject;
    // The old form has a second argument, and answers with an object.
    if (starts === 0) return victim.shadowedBy ?? 0;
    if (shadow.dead) return 0;
    const obstacle = obstacleTo(shadow, victim);
    if (obstacle) fail(`shadow '${shadow.name}' on '${victim.name}': ${obstacle}`);
    const isAllowed = !isZero(master.apply("query_allow_shadow", victim));
    if (!isAllowed || shadow.dead || victim.dead || shadow.shadowing || victim.shadowing) return 0;
    world.objects.shadow(shadow, victim);
    return starts === undefined ? 1 : (shadow.shadowing ?? 0);
  },

  unshadow({ world, commands }) {
    if (!world.thisObject.shadowing) return;
    commands.removeActionsOfShadow(world.thisObject);
    world.objects.unshadow(world.thisObject);
  },

  query_shadowing: (_, object) => object.shadowing ?? 0,
} satisfies Efuns<"world" | "master" | "commands">;

import type { Program } from "@lpcc/runtime";

/**
 * For each variable of `next`, the slot in `old` that has its value, or -1 if it is new. A variable is known by its name
 * and its program, since two parents may each have a private `count`. One that moved to another program goes by its name.
 */
export function originsOfVariables(old: Program, next: Program): number[] {
  const unclaimed = slotsByName(old);
  const claim = (name: string, path?: string): number => {
    const slots = unclaimed.get(name) ?? [];
    const index = slots.findIndex((slot) => path === undefined || old.variables[slot].program.path === path);
    return index < 0 ? -1 : slots.splice(index, 1)[0];
  };
  return next.variables
    .map(({ declaration, program }) => claim(declaration.name, program.path))
    .map((origin, slot) => (origin < 0 ? claim(next.variables[slot].declaration.name) : origin));
}

/** A quick way to see that no variable has moved: both have the same tree of parents, with the same variables in each. */
export function declaresSameVariables(old: Program, next: Program): boolean {
  if (old === next) return true;
  const layoutOf = ({ interface: { inherits, variables } }: Program): string => JSON.stringify([inherits, variables]);
  if (old.interface !== next.interface && layoutOf(old) !== layoutOf(next)) return false;
  return old.parents.every((parent, index) => declaresSameVariables(parent, next.parents[index]));
}

/** Whether every variable has stayed in its slot, and none was added or removed. */
export function keepsLayout(old: Program, origins: readonly number[]): boolean {
  return origins.length === old.variables.length && origins.every((origin, slot) => origin === slot);
}

function slotsByName({ variables }: Program): Map<string, number[]> {
  const slots = new Map<string, number[]>();
  for (const [slot, { declaration }] of variables.entries()) {
    const namesakes = slots.get(declaration.name);
    if (namesakes) namesakes.push(slot);
    else slots.set(declaration.name, [slot]);
  }
  return slots;
}

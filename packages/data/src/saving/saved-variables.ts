import type { Program } from "@lpcc/runtime";

export interface SavedVariables {
  /** In the order of their slots. */
  readonly all: readonly { readonly name: string; readonly slot: number }[];
  /** In rising order. Parents may each have a private variable of one name. */
  readonly slotsByName: ReadonlyMap<string, readonly number[]>;
}

const byProgram = new WeakMap<Program, SavedVariables>();

/** The variables that are not `nosave`. */
export function savedVariablesOf(program: Program): SavedVariables {
  let saved = byProgram.get(program);
  if (!saved) {
    const all = program.variables.flatMap(({ declaration, nosave }, slot) =>
      nosave ? [] : { name: declaration.name, slot },
    );
    const slotsByName = new Map<string, number[]>();
    for (const { name, slot } of all) slotsByName.set(name, [...(slotsByName.get(name) ?? []), slot]);
    saved = { all, slotsByName };
    byProgram.set(program, saved);
  }
  return saved;
}

import type { Program } from "@lpcc/runtime";

export interface SavedVariables {
  /** In the order of their slots. */
  readonly all: readonly { readonly name: string; readonly slot: number }[];
  /** Of two variables with one name, the first. */
  readonly slotByName: ReadonlyMap<string, number>;
}

const byProgram = new WeakMap<Program, SavedVariables>();

/** The variables that are not `nosave`. */
export function savedVariablesOf(program: Program): SavedVariables {
  let saved = byProgram.get(program);
  if (!saved) {
    const all = program.variables.flatMap(({ declaration, nosave }, slot) =>
      nosave ? [] : { name: declaration.name, slot },
    );
    saved = { all, slotByName: new Map(all.toReversed().map(({ name, slot }) => [name, slot])) };
    byProgram.set(program, saved);
  }
  return saved;
}

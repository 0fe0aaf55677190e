// LDMud names an inline closure by its file, its line and its number in the program: __inline_std_room_c_12_#0003.
// So a saved one is no longer found once an edit has changed its place.
import type { Method, Part, Program } from "@lpcc/runtime";

const namesByProgram = new WeakMap<Program, ReadonlyMap<string, string>>();

/** For each name, the key of the compiled function. */
function inlineNamesOf(program: Program): ReadonlyMap<string, string> {
  let names = namesByProgram.get(program);
  if (!names) {
    names = new Map(
      program.definition.literals?.map(([key, path, line], number) => [
        `__inline_${path.replace(/[^a-z\d#]/gi, "_")}_${line}_#${number.toString(16).padStart(4, "0")}`,
        key,
      ]),
    );
    namesByProgram.set(program, names);
  }
  return names;
}

/** Undefined for a function that has a name of its own. */
export function inlineNameOf({ part, name }: Method): string | undefined {
  return part ? [...inlineNamesOf(part.program)].find(([, key]) => key === name)?.[0] : undefined;
}

/** Looks in a program, and then in its parents. */
export function findInline(part: Part, name: string): Method | undefined {
  const key = inlineNamesOf(part.program).get(name);
  if (key !== undefined) return part.method(key);
  for (const parent of part.parents) {
    const found = findInline(parent, name);
    if (found) return found;
  }
  return undefined;
}

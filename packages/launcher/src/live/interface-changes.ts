import { once } from "@lpcc/dialects/basics";
import type { ProgramInterface } from "@lpcc/dialects/interface";
import type { Module } from "@lpcc/loader";

/** The functions and variables that were added, removed or declared differently. Undefined if more than those changed. */
type ChangedNames = ReadonlySet<string> | undefined;

/** Tells which heirs can keep their code when their parents have changed. Most can, since few use any one name. */
export class InterfaceChanges {
  private readonly known = new Map<string, ChangedNames>();

  /** Whether compiling the heir over these new parents would give the code that it has. */
  fits(heir: Module, parents: readonly Module[]): boolean {
    const names = this.inParents(heir, parents);
    if (!names) return false;
    if (names.size === 0) return true;
    const sought = heir.record.part("sought")?.split(" ") ?? [];
    return !sought.some((name) => names.has(name)) && ![...names].some((name) => mayClash(name, heir, parents));
  }

  private inParents(heir: Module, parents: readonly Module[]): ChangedNames {
    const changes = parents.map((parent, index) => this.between(heir.parents[index], parent));
    return changes.every((names) => names !== undefined) ? new Set(changes.flatMap((names) => [...names])) : undefined;
  }

  private between(old: Module, next: Module): ChangedNames {
    if (old.lineage === next.lineage) return new Set();
    return once(this.known, `${old.lineage} ${next.lineage}`, () => {
      const own = changesBetween(old.scope.program, next.scope.program);
      const inherited = own && this.inParents(old, next.parents);
      return own && inherited && new Set([...own, ...inherited]);
    });
  }
}

/** One parent's function may not displace another's nomask one, even if the heir never mentions it. */
function mayClash(name: string, heir: Module, parents: readonly Module[]): boolean {
  const { inherits } = heir.scope.program;
  const offered = parents.flatMap(({ scope }) => scope.findFunction(name) ?? []);
  return offered.length > 1 && [...offered, ...inherits.map(({ functions }) => functions)].some(({ nomask }) => nomask);
}

function changesBetween(old: ProgramInterface, next: ProgramInterface): ChangedNames {
  if (old === next) return new Set();
  const outlineOf = ({ functions, variables, ...rest }: ProgramInterface): string => JSON.stringify(rest);
  if (outlineOf(old) !== outlineOf(next)) return undefined;
  const [before, after] = [declarationsByName(old), declarationsByName(next)];
  return new Set([...before.keys(), ...after.keys()].filter((name) => before.get(name) !== after.get(name)));
}

function declarationsByName({ functions, variables }: ProgramInterface): Map<string, string> {
  const texts = new Map<string, string>();
  for (const declaration of [...functions, ...variables]) {
    texts.set(declaration.name, (texts.get(declaration.name) ?? "") + JSON.stringify(declaration));
  }
  return texts;
}

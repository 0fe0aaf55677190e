import { baseNameOf, folderOf, lazily, memoized } from "@lpcc/dialects/basics";
import type { ProgramScope } from "@lpcc/dialects/interface";
import { isProgram, type Mudlib } from "./mudlib.ts";
import { foldersAbove, withoutExtension } from "./paths.ts";
import { Roles } from "./roles.ts";

/** The programs whose function of this name a program would have if it did not define its own. */
export function overriddenBy(scope: ProgramScope, name: string): string[] {
  return scope.parents.flatMap((_, index) => {
    const offered = scope.offeredFunction(index, name);
    return offered && !offered.declaration.missing ? offered.program.path : [];
  });
}

/**
 * What the rules look up in the rest of the mudlib. Making one costs nothing: each part is worked out when it is first
 * needed, and kept. So a tool keeps its survey until a file is saved.
 */
export class Survey {
  readonly programs = lazily(() => this.mudlib.programs());

  readonly functionNames = lazily(
    () =>
      new Set(
        this.programs().flatMap(({ scope }) =>
          scope.program.functions.flatMap(({ name, missing }) => (missing ? [] : name)),
        ),
      ),
  );

  /** The functions that the programs which did not compile seem to define. */
  readonly namesInBrokenPrograms = lazily(() => {
    const definitionsIn = (path: string): string[] =>
      [...(this.mudlib.textOf(path) ?? "").matchAll(/\b(\w+)\s*\([^(){};]*\)\s*\{/g)].map(([, defined]) => defined);
    return new Set(this.mudlib.brokenPrograms().flatMap(definitionsIn));
  });

  /** The programs that have this one among their ancestors. */
  readonly heirsOf = memoized((path: string): readonly ProgramScope[] => {
    const inherits: (scope: ProgramScope) => boolean = memoized((scope) =>
      scope.parents.some((parent) => parent.program.path === path || inherits(parent)),
    );
    return this.programs()
      .map(({ scope }) => scope)
      .filter(inherits);
  });

  /** The programs whose objects may be put in front of another's. */
  readonly shadows = lazily(() =>
    this.programs().flatMap(({ path, scope, facts }) => (facts.shadows ? [scope, ...this.heirsOf(path)] : [])),
  );

  /** For `std/room.c create`: how many heirs override that function, and how many of those do not call it. */
  readonly overrides = lazily(() => {
    const counts = new Map<string, { all: number; alone: number }>();
    for (const { scope, facts } of this.programs()) {
      for (const [{ name, uses }] of facts.setUps) {
        for (const parent of overriddenBy(scope, name)) {
          const { all, alone } = counts.get(`${parent} ${name}`) ?? { all: 0, alone: 0 };
          counts.set(`${parent} ${name}`, { all: all + 1, alone: alone + Number(uses !== undefined) });
        }
      }
    }
    return counts;
  });

  /** The paths that the mudlib compares with. One that names no program is a marker, such as that of a dummy exit. */
  readonly comparedPaths = lazily(() => new Set(this.programs().flatMap(({ facts }) => facts.comparedPaths)));

  readonly roles = lazily(() => new Roles(this.programs(), this.mudlib, this.functionNames()));

  private readonly programsByName = lazily(
    () => new Map(this.programs().map((each) => [withoutExtension(each.path), each])),
  );

  /** The folders in or below which a program other than the master makes virtual objects. */
  private readonly foldersWithServers = lazily(() => {
    const makers = this.programs().filter(
      ({ path, scope }) => scope.ownFunction("compile_object") && path !== this.mudlib.master?.program.path,
    );
    const servers = makers.flatMap(({ path }) => [path, ...this.heirsOf(path).map(({ program }) => program.path)]);
    return new Set(servers.flatMap(foldersAbove));
  });

  constructor(readonly mudlib: Mudlib) {}

  /** Undefined also for a program that does not compile. */
  readonly programAt = memoized((path: string) => this.programsByName().get(withoutExtension(path)));

  /**
   * Which names `compile_object` accepts cannot be known without running it. Mudlibs put a program with such a
   * function in or beside the folder that it serves, or give virtual objects names that no file would have.
   */
  mayBeVirtual(path: string): boolean {
    const { master } = this.mudlib;
    if (master?.findFunction("compile_object") === undefined) return false;
    if (/[^\w/-]/.test(path)) return true;
    if (foldersAbove(path).some((above) => isProgram(above, this.mudlib))) return true;
    return this.foldersWithServers().has(folderOf(path));
  }

  /** The names of the programs in a folder. */
  readonly programsIn = memoized((folder: string): readonly string[] =>
    [...this.programsByName().keys()].filter((path) => path.startsWith(folder) && folderOf(path) === folder),
  );

  /** The one program elsewhere that has the same file name, if there is just one. */
  namesakeOf(path: string): string | undefined {
    const file = `${baseNameOf(path)}.c`;
    const namesakes = this.programs().filter(
      (program) => program.path.endsWith(file) && baseNameOf(program.path) === file,
    );
    return namesakes.length === 1 ? withoutExtension(namesakes[0].path) : undefined;
  }
}

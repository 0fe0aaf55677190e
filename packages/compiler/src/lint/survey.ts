import type { Profile } from "@lpcc/dialects";
import type { ProgramScope } from "@lpcc/dialects/interface";
import { type ProgramFacts, withoutExtension } from "./facts.ts";

export interface LintedProgram {
  readonly path: string;
  readonly scope: ProgramScope;
  /** It may be a getter that reads a record. A survey reads it at most once, and only if a rule needs it. */
  readonly facts: ProgramFacts;
}

/** Paths are relative to the mudlib. */
export interface Mudlib {
  readonly profile: Profile;
  readonly master: ProgramScope | undefined;
  /** LDMud's `H_DEFAULT_METHOD` is set, so a call may be answered without a function of its name. */
  readonly hasDefaultMethod?: boolean;
  /** Every program that compiles. It is asked for at most once, and only if a rule needs it. */
  programs(): readonly LintedProgram[];
  /** The programs that did not compile. A function that one of them seems to define counts as defined. */
  brokenPrograms(): readonly string[];
  isFile(path: string): boolean;
  textOf(path: string): string | undefined;
}

function lazily<Value>(make: () => Value): () => Value {
  let made: { readonly value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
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

  constructor(readonly mudlib: Mudlib) {}

  isProgram(path: string): boolean {
    return this.mudlib.isFile(`${path}.c`) || this.mudlib.isFile(`${path}.lpc`);
  }

  /**
   * Which names `compile_object` accepts cannot be known without running it. Mudlibs put a program with such a
   * function in or beside the folder that it serves, or give virtual objects names that no file would have.
   */
  mayBeVirtual(path: string): boolean {
    const { master } = this.mudlib;
    if (master?.findFunction("compile_object") === undefined) return false;
    if (/[^\w/-]/.test(path)) return true;
    const folder = path.slice(0, Math.max(path.lastIndexOf("/"), 0));
    if (this.isProgram(folder)) return true;
    const servers = this.programs().filter(({ path }) => path.startsWith(`${folder}/`) && path !== master.program.path);
    return folder !== "" && servers.some(({ scope }) => scope.findFunction("compile_object") !== undefined);
  }

  heirsOf(path: string): ProgramScope[] {
    const verdicts = new Map<ProgramScope, boolean>();
    const inherits = (scope: ProgramScope): boolean => {
      const verdict =
        verdicts.get(scope) ?? scope.parents.some((parent) => parent.program.path === path || inherits(parent));
      verdicts.set(scope, verdict);
      return verdict;
    };
    return this.programs()
      .map(({ scope }) => scope)
      .filter(inherits);
  }

  /** The one program elsewhere that has the same file name, if there is just one. */
  namesakeOf(path: string): string | undefined {
    const file = `${path.slice(path.lastIndexOf("/") + 1)}.c`;
    const namesakes = this.programs().filter((program) => `/${program.path}`.endsWith(`/${file}`));
    return namesakes.length === 1 ? withoutExtension(namesakes[0].path) : undefined;
  }
}

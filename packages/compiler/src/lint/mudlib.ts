import type { Profile } from "@lpcc/dialects";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type { Diagnostic } from "@lpcc/syntax";
import { suggest } from "../check/findings/finding.ts";
import { type Mention, type ProgramFacts, withoutExtension } from "./facts.ts";

export interface LintedProgram {
  readonly path: string;
  readonly scope: ProgramScope;
  readonly facts: ProgramFacts;
}

/** Paths are relative to the mudlib. */
export interface Mudlib {
  readonly profile: Profile;
  readonly master: ProgramScope | undefined;
  /** The programs that did not compile. A function that one of them seems to define counts as defined. */
  readonly brokenPrograms: readonly string[];
  /** LDMud's `H_DEFAULT_METHOD` is set, so a call may be answered without a function of its name. */
  readonly hasDefaultMethod?: boolean;
  isFile(path: string): boolean;
  textOf(path: string): string | undefined;
}

/** The rules that are wrong more than once in ten on real mudlibs: see docs/warnings.md. */
export const OFF_BY_DEFAULT: ReadonlySet<string> = new Set(["undefined-method", "format-type"]);

type Warning = Pick<Diagnostic, "code" | "message" | "help">;

/** The warnings that need to see all programs at once. */
export function lintMudlib(programs: readonly LintedProgram[], mudlib: Mudlib): Diagnostic[] {
  const survey = new Survey(programs, mudlib);
  const diagnostics = new Map<string, Diagnostic>();
  for (const { path: program, scope, facts } of programs) {
    const apply = (mentions: readonly Mention[], rule: (text: string) => Warning | undefined): void => {
      for (const [text, line, column, path = program] of mentions) {
        const warning = rule(text);
        if (warning === undefined) continue;
        const location = { path, line, column, length: 1, sourceLine: survey.lineOf(path, line) };
        diagnostics.set(`${path}:${line}:${warning.message}`, {
          ...warning,
          severity: "warning",
          location,
          related: [],
        });
      }
    };
    apply(facts.objects, (path) => missingObject(path, survey));
    apply(mudlib.hasDefaultMethod ? [] : facts.methods, (name) => undefinedMethod(name, survey));
    apply(facts.callbacks, (name) => missingCallback(name, scope, survey));
    apply(facts.formatCounts, (message) => ({ code: "format-count", message }));
    apply(facts.formatTypes, (message) => ({ code: "format-type", message }));
  }
  return [...diagnostics.values()];
}

function missingObject(written: string, survey: Survey): Warning | undefined {
  const path = withoutExtension(written);
  if (survey.isProgram(path) || survey.mayBeVirtual(path)) return undefined;
  return { code: "missing-object", message: `There is no program /${path}`, ...survey.nearestProgram(path) };
}

function undefinedMethod(name: string, survey: Survey): Warning | undefined {
  if (survey.functionNames.has(name) || survey.isInBrokenProgram(name)) return undefined;
  return { code: "undefined-method", message: `No program defines ${name}()`, ...survey.nearestFunction(name) };
}

function missingCallback(name: string, scope: ProgramScope, survey: Survey): Warning | undefined {
  const { path } = scope.program;
  const isSupplied = survey.heirsOf(path).some((heir) => heir.findFunction(name) !== undefined);
  if (isSupplied || survey.isInBrokenProgram(name)) return undefined;
  const known = scope.functions().map(({ declaration }) => declaration.name);
  return { code: "missing-callback", message: `/${path} has no function ${name}() to call`, ...suggest(name, known) };
}

/** What the rules look up, each part worked out once. */
class Survey {
  readonly functionNames = new Set<string>();
  private readonly programs: readonly LintedProgram[];
  private readonly mudlib: Mudlib;
  private readonly lines = new Map<string, readonly string[]>();
  private readonly suggestions = new Map<string, Pick<Warning, "help">>();
  private brokenNames: ReadonlySet<string> | undefined;

  constructor(programs: readonly LintedProgram[], mudlib: Mudlib) {
    this.programs = programs;
    this.mudlib = mudlib;
    for (const { scope } of programs) {
      for (const { name, missing } of scope.program.functions) if (!missing) this.functionNames.add(name);
    }
  }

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
    const servers = this.programs.filter(({ path }) => path.startsWith(`${folder}/`) && path !== master.program.path);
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
    return this.programs.map(({ scope }) => scope).filter(inherits);
  }

  /** Whether a program that did not compile seems to define the function. */
  isInBrokenProgram(name: string): boolean {
    const definitionsIn = (path: string): string[] =>
      [...(this.mudlib.textOf(path) ?? "").matchAll(/\b(\w+)\s*\([^(){};]*\)\s*\{/g)].map(([, defined]) => defined);
    this.brokenNames ??= new Set(this.mudlib.brokenPrograms.flatMap(definitionsIn));
    return this.brokenNames.has(name);
  }

  nearestFunction(name: string): Pick<Warning, "help"> {
    const help = this.suggestions.get(name) ?? suggest(name, this.functionNames);
    this.suggestions.set(name, help);
    return help;
  }

  nearestProgram(path: string): Pick<Warning, "help"> {
    const file = `${path.slice(path.lastIndexOf("/") + 1)}.c`;
    const namesakes = this.programs.filter((program) => `/${program.path}`.endsWith(`/${file}`));
    return namesakes.length === 1 ? { help: `Did you mean /${withoutExtension(namesakes[0].path)}?` } : {};
  }

  lineOf(path: string, line: number): string {
    const lines = this.lines.get(path) ?? (this.mudlib.textOf(path) ?? "").split(/\r\n?|\n/);
    this.lines.set(path, lines);
    return lines[line - 1] ?? "";
  }
}

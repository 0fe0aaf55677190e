import { once } from "@lpcc/dialects/basics";
import {
  type FunctionBinding,
  type FunctionDeclaration,
  type InheritanceTraits,
  type InheritDeclaration,
  isInheritable,
  type ProgramInterface,
  type ProgramPragmas,
  ProgramScope,
  type StructDeclaration,
  type VariableBinding,
  type VariableDeclaration,
} from "@lpcc/dialects/interface";
import type { ast, Span } from "@lpcc/syntax";
import type { FunctionTarget } from "../checked/index.ts";

export interface OwnFunction {
  readonly declaration: FunctionDeclaration;
  readonly span: Span;
  /** The parameters of the prototype. A definition that has no default values takes theirs. */
  readonly parameters: readonly ast.Parameter[];
}

export interface OwnVariable {
  readonly declaration: VariableDeclaration;
  readonly span: Span;
  readonly index: number;
  read: boolean;
  written: boolean;
  /** False within its own initialiser, where only a closure can name it. */
  isReady: boolean;
}

export interface OwnStruct {
  readonly declaration: StructDeclaration;
  readonly span: Span;
  readonly isComplete: boolean;
}

const namesByScope = new WeakMap<ProgramScope, ReadonlySet<string>>();

/** The names of the functions and variables that a program or any of its ancestors declares. */
function namesIn(scope: ProgramScope): ReadonlySet<string> {
  return once(namesByScope, scope, () => {
    const names = new Set<string>();
    for (const { functions, variables } of ancestryOf(scope)) {
      for (const { name } of functions) names.add(name);
      for (const { name } of variables) names.add(name);
    }
    return names;
  });
}

/** A program and its ancestors, each once, nearest first. */
export function ancestryOf(scope: ProgramScope): ProgramInterface[] {
  const lineage = new Set([scope]);
  for (const { parents } of lineage) for (const parent of parents) lineage.add(parent);
  return Array.from(lineage, ({ program }) => program);
}

/**
 * Notes each name that is looked up in the parents, whether or not they have it. Mostly they do not, and
 * `namesIn` shows that without a search through every ancestor.
 */
class InheritedScope extends ProgramScope {
  constructor(
    private readonly sought: Set<string>,
    ...scope: ConstructorParameters<typeof ProgramScope>
  ) {
    super(...scope);
  }

  /** `findFunction` comes here too. */
  override offeredFunction(index: number, name: string): FunctionBinding | undefined {
    this.sought.add(name);
    return namesIn(this.parents[index]).has(name) ? super.offeredFunction(index, name) : undefined;
  }

  override findVariable(name: string): VariableBinding | undefined {
    this.sought.add(name);
    return this.parents.some((parent) => namesIn(parent).has(name)) ? super.findVariable(name) : undefined;
  }
}

/** What the program has declared so far. LPC is read in one pass, so a name means nothing above its declaration. */
export class ProgramNames {
  readonly functions = new Map<string, OwnFunction>();
  readonly variables = new Map<string, OwnVariable>();
  readonly variableSlots: OwnVariable[] = [];
  readonly structs = new Map<string, OwnStruct>();
  /** The program without its own declarations. */
  inherited: ProgramScope;
  readonly soughtInParents = new Set<string>();
  private readonly path: string;
  private readonly traits: InheritanceTraits;
  private readonly targets = new Map<string, { -readonly [Key in keyof FunctionTarget]: FunctionTarget[Key] }>();
  private hiddenFunctions: ReadonlyMap<string, FunctionBinding> | undefined;

  constructor(path: string, traits: InheritanceTraits, inherited?: ProgramScope) {
    this.path = path;
    this.traits = traits;
    const empty = { path, inherits: [], variables: [], functions: [], structs: [], pragmas: {} };
    this.inherited = inherited ?? new ProgramScope(empty, [], traits);
  }

  addInherit(declaration: InheritDeclaration, parent: ProgramScope): void {
    const { program, parents } = this.inherited;
    const inherits = [...program.inherits, declaration];
    this.inherited = new InheritedScope(
      this.soughtInParents,
      { ...program, inherits },
      [...parents, parent],
      this.traits,
    );
    this.hiddenFunctions = undefined;
    // A header above the inherit often has prototypes of the parent's functions, with other types. The parent's
    // definitions replace them.
    for (const [name, own] of this.functions) {
      const offered = own.declaration.missing && this.inherited.offeredFunction(parents.length, name);
      if (offered && !offered.declaration.missing && isInheritable(offered)) this.functions.delete(name);
    }
  }

  /** The first function of this name that an ancestor keeps private. */
  hiddenFunction(name: string): FunctionBinding | undefined {
    if (this.hiddenFunctions === undefined) {
      const hidden = this.inherited.functions().filter(({ visibility }) => visibility === "hidden");
      this.hiddenFunctions = new Map(hidden.reverse().map((binding) => [binding.declaration.name, binding]));
    }
    return this.hiddenFunctions.get(name);
  }

  addVariable(declaration: VariableDeclaration, span: Span): OwnVariable {
    const variable = {
      declaration,
      span,
      index: this.variableSlots.length,
      read: false,
      written: false,
      isReady: true,
    };
    this.variableSlots.push(variable);
    this.variables.set(declaration.name, variable);
    return variable;
  }

  /** Shared by all plain calls of a name, so that `finish` can make them direct once the definition is known. */
  targetOf(name: string): FunctionTarget {
    let target = this.targets.get(name);
    if (target === undefined) {
      target = { name, route: undefined };
      this.targets.set(name, target);
    }
    return target;
  }

  finish(pragmas: ProgramPragmas): ProgramScope {
    for (const target of this.targets.values()) {
      const own = this.functions.get(target.name)?.declaration;
      if (own === undefined || own.missing) continue;
      if (own.nomask || (own.visibility === "private" && !this.traits.privateIsOverridable)) target.route = [];
    }
    const program: ProgramInterface = {
      path: this.path,
      inherits: this.inherited.program.inherits,
      variables: this.variableSlots.map(({ declaration }) => declaration),
      functions: [...this.functions.values()].map(({ declaration }) => declaration),
      structs: [...this.structs.values()].map(({ declaration }) => declaration),
      pragmas,
    };
    return new ProgramScope(program, this.inherited.parents, this.traits);
  }
}

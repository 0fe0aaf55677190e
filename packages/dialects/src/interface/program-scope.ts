import { type StructName, sameStruct } from "../types/index.ts";
import {
  type Binding,
  type FunctionBinding,
  inheritBinding,
  isInheritable,
  isNarrower,
  ownBinding,
  type Route,
  type StructBinding,
  type VariableBinding,
  variableBinding,
} from "./bindings.ts";
import type { FunctionDeclaration, ProgramInterface, StructDeclaration } from "./declarations.ts";
import type { InheritanceTraits } from "./inheritance-traits.ts";

/**
 * What each name means in a program, given its parents. The checker and the linker both ask here, so they
 * cannot disagree. Answers are worked out on demand and kept.
 */
export class ProgramScope {
  readonly program: ProgramInterface;
  /** One per inherit, in order. */
  readonly parents: readonly ProgramScope[];
  /** Whether this program or an ancestor has a virtual inherit. */
  readonly inheritsVirtually: boolean;
  private readonly traits: InheritanceTraits;
  private ownFunctions: Map<string, FunctionDeclaration> | undefined;
  private readonly functionsByName = new Map<string, FunctionBinding | null>();
  private variablesByName: Map<string, VariableBinding | null> | undefined;
  private functionList: readonly FunctionBinding[] | undefined;
  private nomaskList: readonly string[] | undefined;
  private variableList: readonly VariableBinding[] | undefined;
  private structList: readonly StructBinding[] | undefined;

  constructor(program: ProgramInterface, parents: readonly ProgramScope[], traits: InheritanceTraits) {
    this.program = program;
    this.parents = parents;
    this.inheritsVirtually =
      program.inherits.some(({ virtual }) => virtual) || parents.some((parent) => parent.inheritsVirtually);
    this.traits = traits;
  }

  /** The ancestor that a route leads to. */
  at(route: Route): ProgramScope {
    return route.reduce<ProgramScope>((scope, index) => scope.parents[index], this);
  }

  /** Equal for two routes exactly when they lead to the same set of variables, as virtual inherits do. */
  instanceKey(route: Route): string {
    let scope: ProgramScope = this;
    let key = "";
    for (const index of route) {
      const inherit = scope.program.inherits[index];
      key = inherit.virtual ? `/${inherit.path}` : `${key}:${index}`;
      scope = scope.parents[index];
    }
    return key;
  }

  /** Whether any step of the route is a virtual inherit. */
  isVirtual(route: Route): boolean {
    let scope: ProgramScope = this;
    for (let step = 0; step < route.length; step++) {
      if (scope.program.inherits[route[step]].virtual) return true;
      scope = scope.parents[route[step]];
    }
    return false;
  }

  /**
   * The function that `name` means here, and that a call from outside finds if its visibility allows.
   * It may have no body (`declaration.missing`).
   */
  findFunction(name: string): FunctionBinding | undefined {
    let binding = this.functionsByName.get(name);
    if (binding === undefined) {
      binding = this.chooseFunction(name) ?? null;
      // Most questions are for a name that is not there. That answer is worth keeping only where the search branches.
      if (binding || this.parents.length > 1) this.functionsByName.set(name, binding);
    }
    return binding ?? undefined;
  }

  /** What this program itself declares under `name`, which may be a mere prototype of an inherited function. */
  ownFunction(name: string): FunctionDeclaration | undefined {
    this.ownFunctions ??= new Map(this.program.functions.map((declaration) => [declaration.name, declaration]));
    return this.ownFunctions.get(name);
  }

  /** The function that an overridable call of `name`, written in the ancestor at `route`, reaches in this program. */
  resolveCall(route: Route, name: string, level = 0): FunctionBinding | undefined {
    if (level === route.length || this.traits.privateIsOverridable) return this.findFunction(name);
    const index = route[level];
    const parent = this.parents[index];
    const reached = parent.resolveCall(route, name, level + 1);
    if (reached === undefined) return undefined;
    // An heir overrides only a function that it can see. Calls of one that an ancestor made private still reach that
    // one.
    if (isInheritable(reached) && reached === parent.findFunction(name)) return this.findFunction(name);
    return inheritBinding(reached, index, this.program.inherits[index].functions);
  }

  /** The function that inherit number `index` offers under `name`, as this program sees it. */
  offeredFunction(index: number, name: string): FunctionBinding | undefined {
    const binding = this.parents[index].findFunction(name);
    if (binding === undefined || !(isInheritable(binding) || this.traits.privateIsOverridable)) return undefined;
    return inheritBinding(binding, index, this.program.inherits[index].functions);
  }

  /** The variable that `name` means here. It is a `hidden` one only when there is no other. */
  findVariable(name: string): VariableBinding | undefined {
    this.variablesByName ??= new Map();
    let binding = this.variablesByName.get(name);
    if (binding === undefined) {
      binding = this.chooseVariable(name) ?? null;
      this.variablesByName.set(name, binding);
    }
    return binding ?? undefined;
  }

  findStruct(name: string): StructBinding | undefined {
    return this.structs().find((binding) => binding.declaration.type.name === name && binding.visibility !== "hidden");
  }

  /** The declaration behind a struct type, whether or not its name is visible here. */
  structDeclaration(type: StructName): StructDeclaration | undefined {
    return this.structs().find((binding) => sameStruct(binding.declaration.type, type))?.declaration;
  }

  /**
   * Every function, in the drivers' table order: the parents' first, and an override in the place of what it
   * overrides. A name recurs only where a private function is sealed; `findFunction` gives the current one.
   */
  functions(): readonly FunctionBinding[] {
    if (this.functionList !== undefined) return this.functionList;
    const listed = new Set<FunctionBinding | undefined>();
    this.parents.forEach((parent, index) => {
      for (const binding of parent.functions()) {
        const sealed = !isInheritable(binding) && !this.traits.privateIsOverridable;
        const modifiers = this.program.inherits[index].functions;
        listed.add(sealed ? inheritBinding(binding, index, modifiers) : this.findFunction(binding.declaration.name));
      }
    });
    for (const { name } of this.program.functions) listed.add(this.findFunction(name));
    this.functionList = [...listed].filter((binding) => binding !== undefined);
    return this.functionList;
  }

  /** The names that this program or an ancestor has made nomask. It is far cheaper than `functions`. */
  nomaskNames(): readonly string[] {
    if (this.nomaskList !== undefined) return this.nomaskList;
    const inherited = this.parents.flatMap((parent, index) =>
      this.program.inherits[index].functions.nomask
        ? parent.functions().map(({ declaration }) => declaration.name)
        : parent.nomaskNames(),
    );
    const own = this.program.functions.filter(({ nomask }) => nomask).map(({ name }) => name);
    this.nomaskList = [...new Set([...inherited, ...own])];
    return this.nomaskList;
  }

  /** Every variable of an object once, in the drivers' order: virtually inherited, other inherited, own. */
  variables(): readonly VariableBinding[] {
    this.variableList ??= this.listVariables();
    return this.variableList;
  }

  /** Every struct or class once, the parents' first. */
  structs(): readonly StructBinding[] {
    if (this.structList !== undefined) return this.structList;
    const listed: StructBinding[] = [];
    const add = (binding: StructBinding): void => {
      const known = listed.findIndex((other) => sameStruct(other.declaration.type, binding.declaration.type));
      if (known < 0) listed.push(binding);
      else if (isNarrower(listed[known].visibility, binding.visibility)) listed[known] = binding;
    };
    this.parents.forEach((parent, index) => {
      for (const binding of parent.structs()) add(inheritBinding(binding, index, this.program.inherits[index].structs));
    });
    for (const declaration of this.program.structs) add(ownBinding(declaration, this.program));
    this.structList = listed;
    return listed;
  }

  private chooseFunction(name: string): FunctionBinding | undefined {
    const own = this.ownFunction(name);
    if (own !== undefined && !own.missing) return ownBinding(own, this.program);
    let chosen: FunctionBinding | undefined;
    for (let index = 0; index < this.parents.length; index++) {
      const offered = this.offeredFunction(index, name);
      if (offered !== undefined) chosen = chosen === undefined ? offered : this.settleClash(chosen, offered);
    }
    return chosen ?? (own && ownBinding(own, this.program));
  }

  private settleClash(earlier: FunctionBinding, later: FunctionBinding): FunctionBinding {
    if (later.declaration.missing) return earlier;
    if (earlier.declaration.missing || this.traits.functionClash === "last") return later;
    if (this.isSameMember(earlier, later)) {
      const widest = isNarrower(earlier.visibility, later.visibility) ? later : earlier;
      return { ...earlier, visibility: widest.visibility, nomask: earlier.nomask || later.nomask };
    }
    return later.nomask ? later : earlier;
  }

  private chooseVariable(name: string): VariableBinding | undefined {
    const own = this.program.variables.findLastIndex((declaration) => declaration.name === name);
    if (own >= 0) return this.ownVariable(own);
    let chosen: VariableBinding | undefined;
    for (let index = 0; index < this.parents.length; index++) {
      const offered = this.parents[index].findVariable(name);
      if (offered === undefined || (chosen !== undefined && !isInheritable(offered))) continue;
      const later = this.inheritVariable(offered, index);
      // A variable that is virtually inherited twice gets the wider of its two visibilities.
      const isNarrowerTwin =
        chosen && this.isSameMember(chosen, later) && isNarrower(later.visibility, chosen.visibility);
      if (!isNarrowerTwin) chosen = later;
    }
    return chosen;
  }

  private isSameMember<Declaration>(left: Binding<Declaration>, right: Binding<Declaration>): boolean {
    return left.declaration === right.declaration && this.instanceKey(left.route) === this.instanceKey(right.route);
  }

  private ownVariable(index: number): VariableBinding {
    const declaration = this.program.variables[index];
    return variableBinding(ownBinding(declaration, this.program), index, declaration.nosave === true);
  }

  private inheritVariable(binding: VariableBinding, index: number): VariableBinding {
    const modifiers = this.program.inherits[index].variables;
    const nosave = binding.nosave || modifiers.nosave === true;
    return variableBinding(inheritBinding(binding, index, modifiers), binding.index, nosave);
  }

  private listVariables(): VariableBinding[] {
    const shared = new Map<string, VariableBinding>();
    const separate: VariableBinding[] = [];
    const named = new Map<string, VariableBinding>();
    this.parents.forEach((parent, index) => {
      for (const parentBinding of parent.variables()) {
        let binding = this.inheritVariable(parentBinding, index);
        // They go by name, since a virtual parent may have been reloaded between the loading of two of its heirs.
        const key = this.isVirtual(binding.route)
          ? `${this.instanceKey(binding.route)}#${binding.declaration.name}`
          : undefined;
        const twin = key === undefined ? undefined : shared.get(key);
        if (key !== undefined && twin !== undefined) {
          const visibility = isNarrower(twin.visibility, binding.visibility) ? binding.visibility : twin.visibility;
          shared.set(key, { ...twin, visibility, nosave: twin.nosave && binding.nosave });
          continue;
        }
        const { name } = binding.declaration;
        if (this.traits.savesEachNameOnce && named.get(name)?.nosave === false) binding = { ...binding, nosave: true };
        if (binding.visibility !== "hidden") named.set(name, binding);
        if (key !== undefined) shared.set(key, binding);
        else separate.push(binding);
      }
    });
    const own = this.program.variables.map((_, index) => this.ownVariable(index));
    const displaced = new Set(
      this.traits.savesEachNameOnce
        ? own.filter(({ nosave }) => !nosave).map(({ declaration }) => named.get(declaration.name))
        : [],
    );
    const inherited = [...shared.values(), ...separate];
    return [...inherited.map((binding) => (displaced.has(binding) ? { ...binding, nosave: true } : binding)), ...own];
  }
}

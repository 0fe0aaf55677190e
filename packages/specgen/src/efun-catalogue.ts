import {
  type Condition,
  type DialectName,
  type EfunAttributes,
  type EfunDeclaration,
  formatOverload,
} from "@lpcc/dialects/specs";
import { allOf, canCoincide } from "./conditionals.ts";
import { formatPlace, type Place, SpecError } from "./source.ts";

/** Where a statement stands, and what surrounds it. */
export interface Context {
  readonly place: Place;
  readonly when: Condition;
  readonly section: string;
  readonly documentation: string;
}

export interface DeclaredEfun extends Context {
  readonly declaration: EfunDeclaration;
}

interface BareAlias extends Context {
  readonly name: string;
  readonly attributes: EfunAttributes & { aliasOf: string };
}

/** Gathers the efuns of one dialect from all specs, and refuses duplicates. */
export class EfunCatalogue {
  readonly byName = new Map<string, DeclaredEfun[]>();
  private readonly bareAliases: BareAlias[] = [];
  private latest: DeclaredEfun | undefined;

  constructor(private readonly dialect: DialectName) {}

  declare(declaration: EfunDeclaration, context: Context): void {
    const { name } = declaration;
    const earlier = this.byName.get(name) ?? [];
    const isOverload = this.latest?.declaration.name === name && this.latest.place.path === context.place.path;
    const clash = earlier.find(
      (other) =>
        canCoincide(other.when, context.when) &&
        (!isOverload || this.parametersOf(other.declaration) === this.parametersOf(declaration)),
    );
    if (clash) throw new SpecError(context.place, `${name} is already declared at ${formatPlace(clash.place)}.`);
    this.latest = { ...context, declaration };
    this.byName.set(name, [...earlier, this.latest]);
  }

  /** An alias without a prototype takes that of its target, which may come later. */
  declareAlias(name: string, attributes: BareAlias["attributes"], context: Context): void {
    this.bareAliases.push({ ...context, name, attributes });
  }

  resolveAliases(): void {
    for (const { name, attributes, ...context } of this.bareAliases) {
      this.latest = undefined;
      for (const target of this.targetOf(name, attributes.aliasOf, context.place)) {
        const when = allOf([context.when, target.when]);
        this.declare({ ...target.declaration, ...attributes, name }, { ...context, when });
      }
    }
    for (const { declaration, place } of [...this.byName.values()].flat()) {
      if (declaration.aliasOf) this.targetOf(declaration.name, declaration.aliasOf, place);
    }
  }

  private targetOf(alias: string, name: string, place: Place): DeclaredEfun[] {
    const target = this.byName.get(name);
    if (!target) throw new SpecError(place, `${alias} is an alias of ${name}, which is not declared.`);
    if (target[0].declaration.aliasOf) throw new SpecError(place, `${alias} is an alias of another alias, ${name}.`);
    return target;
  }

  private parametersOf(declaration: EfunDeclaration): string {
    return formatOverload("", { ...declaration, returns: [] }, this.dialect);
  }
}

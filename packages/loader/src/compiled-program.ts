import type { Profile } from "@lpcc/dialects";
import { inheritanceTraits, type ProgramInterface, ProgramScope } from "@lpcc/dialects/interface";
import type { Digest } from "./platform.ts";
import type { ModuleRecord } from "./record.ts";

export type ProgramFields = Pick<CompiledProgram, "path" | "record" | "lineage" | "parents" | "profile">;

/** A program that compiled, as the programs that inherit it see it. */
export class CompiledProgram {
  readonly path: string;
  readonly record: ModuleRecord;
  readonly lineage: string;
  readonly parents: readonly CompiledProgram[];
  readonly profile: Profile;
  protected knownScope: ProgramScope | undefined;

  constructor(fields: ProgramFields) {
    this.path = fields.path;
    this.record = fields.record;
    this.lineage = fields.lineage;
    this.parents = fields.parents;
    this.profile = fields.profile;
  }

  get scope(): ProgramScope {
    if (this.knownScope) return this.knownScope;
    const declarations = this.record.part("interface");
    if (!declarations) throw new Error(`The record of ${this.path} has no interface`);
    this.knownScope = this.scopeOf(declarations);
    return this.knownScope;
  }

  protected scopeOf(declarations: ProgramInterface): ProgramScope {
    const parents = this.parents.map((parent) => parent.scope);
    return new ProgramScope(declarations, parents, inheritanceTraits(this.profile));
  }
}

export function lineageOf(declarations: ProgramInterface, parents: readonly CompiledProgram[], digest: Digest): string {
  return digest(JSON.stringify([declarations, parents.map(({ lineage }) => lineage)]));
}

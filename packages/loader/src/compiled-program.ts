import type { Profile } from "@lpcc/dialects";
import { inheritanceTraits, ProgramScope } from "@lpcc/dialects/interface";
import type { ModuleRecord } from "./record.ts";

/** A program that compiled, as the programs that inherit it see it. */
export class CompiledProgram {
  readonly path: string;
  readonly record: ModuleRecord;
  readonly lineage: string;
  readonly parents: readonly CompiledProgram[];
  readonly profile: Profile;
  private knownScope: ProgramScope | undefined;

  constructor(fields: Pick<CompiledProgram, "path" | "record" | "lineage" | "parents" | "profile">) {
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
    const parents = this.parents.map((parent) => parent.scope);
    this.knownScope = new ProgramScope(declarations, parents, inheritanceTraits(this.profile));
    return this.knownScope;
  }
}

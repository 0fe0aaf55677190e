import type { StructDeclaration } from "@lpcc/dialects/interface";
import type { StructName } from "@lpcc/dialects/types";
import { createModuleRuntime, type ModuleRuntime } from "../core/module-runtime.ts";
import type { World } from "../core/world.ts";
import type { LoadedModule } from "../loading/index.ts";
import { type StructMember, StructType } from "../values/boxes.ts";
import { Program, type ProgramDefinition } from "./program.ts";

/** Turns the loader's modules into this world's programs. */
export class Programs {
  private runtime: ModuleRuntime | undefined;
  private readonly byModule = new WeakMap<LoadedModule, Program>();
  private readonly structTypes = new Map<string, StructType>();

  constructor(private readonly world: World) {}

  /** The same module always gives the same program. */
  link(module: LoadedModule): Program {
    let program = this.byModule.get(module);
    if (!program) {
      const { world } = this;
      this.runtime ??= createModuleRuntime(world);
      const parents = module.parents.map((parent) => this.link(parent));
      const definition = (module.link as (runtime: ModuleRuntime) => ProgramDefinition)(this.runtime);
      program = new Program(module, definition, parents, world.now, world.semantics);
      this.byModule.set(module, program);
      world.tracer.register(program);
    }
    return program;
  }

  /** The run-time type of a declared struct or class. Equal declarations give the same object. */
  structType({ type, members }: Pick<StructDeclaration, "type" | "members">): StructType {
    return this.internStruct([type, ...type.bases], members);
  }

  private internStruct(lineage: readonly StructName[], members: readonly StructMember[]): StructType {
    const names = lineage.map(({ name, program }) => ({ name, program }));
    const key = JSON.stringify([names, members]);
    let type = this.structTypes.get(key);
    if (!type) {
      type = new StructType(names[0].name, names[0].program, members, names.slice(1));
      this.structTypes.set(key, type);
    }
    return type;
  }
}

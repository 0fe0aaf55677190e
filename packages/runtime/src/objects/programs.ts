import type { Route, StructDeclaration } from "@lpcc/dialects/interface";
import { FRAGMENT } from "@lpcc/dialects/module";
import { type StructName, sameStruct } from "@lpcc/dialects/types";
import type { World } from "../core/world.ts";
import { createModuleRuntime, type ModuleRuntime } from "../linking/module-runtime.ts";
import type { LinkableCode, LoadedModule } from "../loading/index.ts";
import { type StructMember, StructType } from "../values/boxes.ts";
import type { Argument } from "../values/value.ts";
import { linkFragment } from "./linker.ts";
import type { Method } from "./method.ts";
import { Program, type ProgramDefinition } from "./program.ts";

/** A call on a name can load an object with no efun, so a load brings the next check of the limits nearer. */
const LOADING_FUEL = 1000;

/** Turns the loader's modules into this world's programs. */
export class Programs {
  private runtime: ModuleRuntime | undefined;
  private readonly byModule = new WeakMap<LoadedModule, Program>();
  private readonly structTypes = new Map<string, StructType>();

  constructor(private readonly world: World) {}

  /** The same module always gives the same program. */
  link(module: LoadedModule): Program {
    this.world.meter.burn(LOADING_FUEL);
    let program = this.byModule.get(module);
    if (!program) {
      const { world } = this;
      const parents = module.parents.map((parent) => this.link(parent));
      program = new Program(module, this.define(module), parents, world.now, world.semantics);
      this.byModule.set(module, program);
      world.tracer.register(program);
    }
    return program;
  }

  /** The function of a compiled expression or block, as a method of the objects of `program`, in its part at `route`. */
  linkFragment(code: LinkableCode, program: Program, outer: (name: string) => Argument, route: Route = []): Method {
    const { world } = this;
    const { scope, parents, inclusions, includes } = program.module;
    const module = { ...code, scope, parents, inclusions, includes, positionOfFunction: () => undefined };
    const fragment = new Program(module, this.define(code), program.parents, world.now, world.semantics);
    world.tracer.register(fragment);
    return linkFragment(fragment, program, outer, route).method(FRAGMENT);
  }

  /** The run-time type of a declared struct or class. Equal declarations give the same object. */
  structType({ type, members }: Pick<StructDeclaration, "type" | "members">): StructType {
    return this.internStruct([type, ...type.bases], members);
  }

  private define({ link }: LinkableCode): ProgramDefinition {
    this.runtime ??= createModuleRuntime(this.world);
    return (link as (runtime: ModuleRuntime) => ProgramDefinition)(this.runtime);
  }

  private internStruct(lineage: readonly StructName[], members: readonly StructMember[]): StructType {
    const names = lineage.map(({ name, program }) => ({ name, program }));
    const key = JSON.stringify([names, members]);
    let type = this.structTypes.get(key);
    if (!type) {
      type = new StructType(names[0].name, names[0].program, members, names.slice(1));
      for (const older of this.structTypes.values()) if (sameStruct(older, type)) older.newer = type;
      this.structTypes.set(key, type);
    }
    return type;
  }
}

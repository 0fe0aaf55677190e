import type { Module, ModuleRecord } from "@lpcc/loader";
import type { Driver, Program } from "@lpcc/runtime";
import type { CompileRulings, ProgramLoader, Refusal, SourceFile } from "@lpcc/runtime/loading";
import { digest } from "../modules/digest.ts";
import { InterfaceChanges } from "./interface-changes.ts";

/** How a module came to be. */
export interface Origin {
  /** Its own file and its headers. */
  readonly files: readonly string[];
  /** It was compiled before there were simul_efuns, as the master is. */
  isEarly: boolean;
}

/** Works out the new version of each program in use, after some files were saved. It changes no object. */
export class Renewal {
  /** The saved files behind a program that does not compile. While there are any, the new versions are not to be used. */
  readonly culprits = new Set<string>();
  /** Undefined for a program that failed, or that is being worked on. */
  private readonly versions = new Map<Module, Module | undefined>();
  /** Old clones may run several versions of one file. It is compiled once for them all. */
  private readonly compiled = new Map<string, Module | "missing" | "failed">();
  private readonly inProgress = new Set<Module>();
  private readonly changes = new InterfaceChanges();

  constructor(
    private readonly driver: Driver,
    private readonly loader: ProgramLoader,
    private readonly saved: ReadonlySet<string>,
    private readonly origins: WeakMap<ModuleRecord, Origin>,
  ) {}

  prepare(): void {
    for (const { program } of this.driver.world.objects.all()) this.renew(program.module as Module);
  }

  /** The new program for each old one that has changed. */
  successors(): Map<Program, Program> {
    const { programs } = this.driver.world;
    const successors = new Map<Program, Program>();
    for (const [old, renewed] of this.versions) {
      if (renewed && renewed !== old) successors.set(programs.link(old), programs.link(renewed));
    }
    return successors;
  }

  private renew(old: Module): Module | undefined {
    if (!this.versions.has(old)) {
      this.versions.set(old, undefined);
      this.inProgress.add(old);
      this.versions.set(old, this.newVersionOf(old));
      this.inProgress.delete(old);
    }
    return this.versions.get(old);
  }

  /** An heir is compiled only if something that it uses of its parents has changed. Otherwise its code is linked anew. */
  private newVersionOf(old: Module): Module | undefined {
    const parents = old.parents.map((parent) => this.renew(parent));
    if (!parents.every((parent) => parent !== undefined)) return undefined;
    const fitsParents = this.changes.fits(old, parents);
    if (!fitsParents || this.savedSourcesOf(old).length > 0) {
      const result = this.compiled.get(old.path) ?? this.compile(old);
      this.compiled.set(old.path, result);
      if (typeof result === "object")
        return result.scriptName === old.scriptName && hasParents(old, result.parents) ? old : result;
      if (result === "failed" || !fitsParents) return this.blame(old);
    }
    return hasParents(old, parents) ? old : old.withParents(parents, digest);
  }

  private originOf({ record }: Module): Origin {
    return this.origins.get(record) ?? { files: [], isEarly: false };
  }

  private savedSourcesOf(module: Module): string[] {
    return this.originOf(module).files.filter((file) => this.saved.has(file));
  }

  /** A program's own files come first, so that a broken heir does not hold back a harmless edit of its parent. */
  private blame(module: Module): undefined {
    const own = this.savedSourcesOf(module);
    for (const path of own) this.culprits.add(path);
    if (own.length === 0) for (const parent of module.parents) this.blame(parent);
  }

  private compile(old: Module): Module | "missing" | "failed" {
    const { world } = this.driver;
    const { path } = old;
    const result = world.execute(() =>
      world.clock.whileLoading(path, () => this.loader.load({ path }, this.rulingsFor(old))),
    );
    if (result?.kind !== "loaded") return result?.kind ?? "failed";
    const module = result.module as Module;
    this.originOf(module).isEarly = this.originOf(old).isEarly;
    return module;
  }

  /** The driver's rulings, except that parents come in their new versions, and the mudlib hears of no diagnostic. */
  private rulingsFor(old: Module): CompileRulings {
    const { rulings } = this.driver;
    const changes: Partial<CompileRulings> = {
      report: () => {},
      loadParent: (parent) => this.parentOf(old, parent),
    };
    // What was compiled during the master's boot had no simul_efuns, and perhaps no automatic include.
    if (this.originOf(old).isEarly) {
      changes.simulEfunModule = () => undefined;
      if (!old.inclusions.some(({ style }) => style === "automatic")) changes.automaticInclude = () => "";
    }
    return Object.assign(Object.create(rulings), changes);
  }

  private parentOf(heir: Module, source: SourceFile): Module | Refusal {
    const known = heir.parents.find(({ path }) => path === source.path);
    const parent = known ?? (this.driver.rulings.loadParent(source, heir.path) as Module | Refusal);
    if ("refused" in parent) return parent;
    if (this.waitsForAnHeir(parent)) return { refused: `This program inherits itself, through /${source.path}` };
    return this.renew(parent) ?? { refused: `/${source.path} does not compile` };
  }

  private waitsForAnHeir(module: Module): boolean {
    return this.inProgress.has(module) || module.parents.some((parent) => this.waitsForAnHeir(parent));
  }
}

function hasParents(module: Module, parents: readonly Module[]): boolean {
  return module.parents.length === parents.length && module.parents.every((parent, index) => parent === parents[index]);
}

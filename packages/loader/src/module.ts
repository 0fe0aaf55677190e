import type { Inclusion, LinkableCode, LoadedModule, SourcePosition } from "@lpcc/runtime/loading";
import { CompiledProgram, lineageOf, type ProgramFields } from "./compiled-program.ts";
import type { Digest } from "./platform.ts";
import { positionFinder } from "./positions.ts";

/** A compiled program whose code has been evaluated, so that the runtime can link it. */
export class Module extends CompiledProgram implements LoadedModule {
  declare readonly parents: readonly Module[];
  readonly link: LinkableCode["link"];
  readonly scriptName: string;
  readonly positionAt = positionFinder(() => this.record.part("positions"));

  constructor(program: ProgramFields, scriptName: string, link: LinkableCode["link"]) {
    super(program);
    this.scriptName = scriptName;
    this.link = link;
  }

  /** The same code over new versions of its parents. They must not differ in anything that it relies on. */
  withParents(parents: readonly Module[], digest: Digest): Module {
    const { scope } = this;
    const isAlike = parents.every(({ lineage }, index) => lineage === this.parents[index].lineage);
    const lineage = isAlike ? this.lineage : lineageOf(scope.program, parents, digest);
    const module = new Module({ ...this, lineage, parents }, this.scriptName, this.link);
    // A scope has worked out thousands of names by now, and linking needs them all again.
    module.knownScope = isAlike ? scope : module.scopeOf(scope.program);
    return module;
  }

  positionOfFunction(name: string): SourcePosition | undefined {
    const found = this.record.part("functions")?.find(([defined]) => defined === name);
    return found && { path: found[1], line: found[2] };
  }

  get inclusions(): readonly Inclusion[] {
    return (this.record.part("inclusions") ?? []).map(([name, style, path, depth]) => ({ name, style, path, depth }));
  }

  get includes(): readonly string[] {
    return [...new Set(this.inclusions.filter(({ style }) => style !== "automatic").map(({ path }) => path))];
  }
}

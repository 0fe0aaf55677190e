import { type EvalClock, fail } from "@lpcc/runtime";
import type { LoadedModule, SourceFile } from "@lpcc/runtime/loading";
import { objectName } from "../objects/names.ts";
import type { Objects } from "../objects/objects.ts";
import type { Config } from "../settings/index.ts";

/** Loads the objects whose programs are inherited by a file that is being compiled. */
export class Parents {
  private waitingHeirs = 0;

  constructor(
    private readonly config: Config,
    private readonly evalClock: EvalClock,
    private readonly objects: Objects,
  ) {}

  load(source: SourceFile): LoadedModule {
    const { objects, evalClock, config } = this;
    const name = objectName(source.path);
    const loaded = objects.find(name);
    if (loaded) return loaded.program.module;
    if (this.waitingHeirs >= config.inheritChainSize) {
      fail(`Inherit chain too deep: > ${config.inheritChainSize} when trying to load '${name}'.`);
    }
    this.waitingHeirs++;
    try {
      const parent = evalClock.whileRunning(() => objects.loadSource(source));
      if (!parent) fail(`Inherited file '/${name}' does not exist!`);
      // A parent that destructs itself in `create()` is loaded again, until the chain counts as too deep.
      return parent.dead ? this.load(source) : parent.program.module;
    } finally {
      this.waitingHeirs--;
    }
  }
}

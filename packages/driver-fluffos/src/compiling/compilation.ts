import { fail, type Program } from "@lpcc/runtime";
import type { LoadedModule, SourceFile } from "@lpcc/runtime/loading";
import type { FluffosDriver } from "../create-driver.ts";
import { objectName } from "../objects/names.ts";

/** Gets programs from the loader, and loads the parents that it asks for on the way. */
export class Compilation {
  private waitingHeirs = 0;

  constructor(private readonly driver: FluffosDriver) {}

  /** Undefined if it does not compile; its errors have gone to the master's `log_error()`. */
  compile(source: SourceFile): Program | undefined {
    const { world, loader, rulings, evalClock } = this.driver;
    const { thisPlayer } = world;
    rulings.forgetIncludePath();
    const program = evalClock.whileLoading(source.path, () => {
      const result = loader.load(source, rulings);
      return result.kind === "loaded" ? world.programs.link(result.module) : undefined;
    });
    world.thisPlayer = thisPlayer;
    return program;
  }

  loadParent(source: SourceFile): LoadedModule {
    const { objects, evalClock, config } = this.driver;
    const name = objectName(source.path);
    const loaded = objects.find(name);
    if (loaded) return loaded.program.module;
    if (this.waitingHeirs >= config.inheritChainSize) {
      fail(`Inherit chain too deep: > ${config.inheritChainSize} when trying to load '${name}'.`);
    }
    this.waitingHeirs++;
    try {
      const parent = evalClock.whileRunning(() => objects.loadSource(source));
      return parent ? parent.program.module : fail(`Inherited file '/${name}' does not exist!`);
    } finally {
      this.waitingHeirs--;
    }
  }
}

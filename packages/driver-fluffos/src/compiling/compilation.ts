import type { EvalClock, Program, World } from "@lpcc/runtime";
import type { ProgramLoader, SourceFile } from "@lpcc/runtime/loading";
import type { Rulings } from "./rulings.ts";

interface CompilationParts {
  readonly loader: ProgramLoader;
  readonly evalClock: EvalClock;
  readonly world: World;
  readonly rulings: Rulings;
}

/** Gets programs from the loader, and links them. */
export class Compilation {
  private readonly loader: ProgramLoader;
  private readonly evalClock: EvalClock;
  private readonly world: World;
  private readonly rulings: Rulings;

  constructor(parts: CompilationParts) {
    this.loader = parts.loader;
    this.evalClock = parts.evalClock;
    this.world = parts.world;
    this.rulings = parts.rulings;
  }

  /** Undefined if it does not compile; its errors have gone to the master's `log_error()`. */
  compile(source: SourceFile): Program | undefined {
    const { world, loader, rulings, evalClock } = this;
    const { thisPlayer } = world;
    rulings.forgetIncludePath();
    const program = evalClock.whileLoading(source.path, () => {
      const result = loader.load(source, rulings);
      return result.kind === "loaded" ? world.programs.link(result.module) : undefined;
    });
    world.thisPlayer = thisPlayer;
    return program;
  }
}

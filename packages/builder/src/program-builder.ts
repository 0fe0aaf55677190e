import {
  type Artifact,
  type CompiledProgram,
  Inquiry,
  inheritCycle,
  type ModuleStore,
  type Outcome,
  obtain,
  type ParentFailure,
  type Surroundings,
} from "@lpcc/loader";
import type { SourceFile } from "@lpcc/runtime/loading";
import type { BuildStore } from "./build-store.ts";
import type { Sandbox } from "./sandbox.ts";

/** Both drivers refuse much shorter chains, and one of this length does not overflow the stack. */
const LONGEST_INHERIT_CHAIN = 100;

type ProgramStore = ModuleStore & Pick<BuildStore, "holds">;

/** Compiles one program, or merely checks it. */
export type Translate = (inquiry: Inquiry) => Artifact;

/** Compiles programs, parents first, each once, without running any of them. */
export class ProgramBuilder {
  /** How many programs were not in the store. */
  compiledCount = 0;
  private readonly surroundingsOf: (path: string) => Surroundings;
  private readonly store: ProgramStore;
  private readonly translate: Translate;
  private readonly outcomes: Map<string, Outcome | undefined>;
  /** The programs that wait for a parent, outermost first. */
  private readonly waiting: string[] = [];
  private readonly cycles = new Map<string, ParentFailure>();

  constructor(
    sandbox: Sandbox,
    store: ProgramStore,
    translate: Translate,
    surroundingsOf = (_path: string) => sandbox.surroundings,
  ) {
    this.surroundingsOf = surroundingsOf;
    this.store = store;
    this.translate = translate;
    this.outcomes = new Map(sandbox.loaded);
  }

  /** Undefined for a file that cannot be read. */
  build(source: SourceFile): Outcome | undefined {
    const { path } = source;
    if (!this.outcomes.has(path)) {
      this.waiting.push(path);
      this.outcomes.set(path, this.obtain(source));
      this.waiting.pop();
    }
    return this.outcomes.get(path);
  }

  hasBuilt(path: string): boolean {
    return this.outcomes.has(path);
  }

  /** Of the programs that were asked for, and of their parents. */
  failures(): Outcome[] {
    return [...this.outcomes.values()].flatMap((outcome) => (outcome && !outcome.program ? outcome : []));
  }

  forgetFailures(): void {
    for (const [path, outcome] of this.outcomes) if (!outcome?.program) this.outcomes.delete(path);
  }

  /** Forgets these programs, their heirs, and every failure, since a change anywhere may have mended it. */
  forget(isStale: (outcome: Outcome) => boolean): void {
    this.cycles.clear();
    // A parent comes before its heirs here.
    for (const [path, outcome] of this.outcomes) {
      const hasParents = outcome?.program?.parents.every((parent) => this.outcomes.has(parent.path));
      if (!outcome || !hasParents || isStale(outcome)) this.outcomes.delete(path);
    }
  }

  /** Its parents are built when they are asked for. Undefined for a file that cannot be read. */
  inquiryAbout({ path, text }: SourceFile): Inquiry | undefined {
    const surroundings = this.surroundingsOf(path);
    const content = text === undefined ? surroundings.sources.program(path) : surroundings.sources.contentOf(text);
    return content && new Inquiry(path, content, surroundings, (parent) => this.parentOf(path, parent));
  }

  private obtain({ path, text }: SourceFile): Outcome | undefined {
    const inquiry = this.inquiryAbout({ path, text });
    if (!inquiry) return undefined;
    return obtain(inquiry, {
      // A source that the master supplied has no file, so it is not stored.
      stores: text === undefined ? [this.store] : [],
      isIntact: (_, { output }) => this.store.holds(path, output),
      compile: () => {
        const artifact = this.translate(inquiry);
        this.compiledCount++;
        return artifact;
      },
    });
  }

  private parentOf(heir: string, parent: SourceFile): CompiledProgram | ParentFailure {
    const failed: ParentFailure = {
      code: "parent-failed",
      message: `The inherited program /${parent.path} does not compile`,
    };
    const cycleStart = this.waiting.indexOf(parent.path);
    if (cycleStart >= 0) {
      this.noteCycle(this.waiting.slice(cycleStart));
      return this.cycles.get(heir) ?? failed;
    }
    if (this.waiting.length > LONGEST_INHERIT_CHAIN) {
      return { code: "inherit-refused", message: `The chain of inherits is longer than ${LONGEST_INHERIT_CHAIN}` };
    }
    const outcome = this.build(parent);
    if (!outcome) return { code: "inherit-not-found", message: `There is no program /${parent.path} to inherit` };
    return outcome.program ?? this.cycles.get(heir) ?? failed;
  }

  /** Reports a cycle once, in the member whose name sorts first, so that the order of the build does not matter. */
  private noteCycle(members: readonly string[]): void {
    const first = members.indexOf(members.toSorted()[0]);
    this.cycles.set(members[first], inheritCycle([...members.slice(first), ...members.slice(0, first)]));
  }
}

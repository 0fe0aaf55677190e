import type { Survey } from "@lpcc/compiler/lint";
import { baseNameOf } from "@lpcc/dialects/basics";
import { CompiledProgram, ModuleRecord, type Outcome } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { type Compiled, type CompileOptions, compileAll } from "./compile-all.ts";
import { includesOf, type KeptProgram, KeptPrograms } from "./kept-programs.ts";
import { mayInclude } from "./may-include.ts";
import { isProgram, type MudlibTree } from "./mudlib-tree.ts";
import { surveyOf } from "./report/mudlib-warnings.ts";

interface KnownProgram extends Pick<Outcome, "path" | "record" | "program"> {
  readonly kept: KeptProgram;
}

export interface SurveyRequest extends CompileOptions {
  /** The programs that the survey is made of. */
  readonly paths: readonly string[];
  /** The programs to compile in any case. Of the others, only those that have changed are. */
  readonly wanted: readonly string[];
}

/**
 * A booted sandbox, and a survey of the mudlib as it is on the disk now. Most of the survey comes from the user's cache,
 * so opening it costs little more than compiling what has changed. Open it again after a file is saved.
 */
export class SurveyedMudlib {
  readonly survey: Survey;
  /** The files that fail alone, but are included by a program that compiles. They were never meant to stand alone. */
  readonly fragments: ReadonlySet<string>;
  private readonly files: ReadonlySet<string>;
  /** With the parents of those in the survey. Undefined for one that cannot be read. */
  private readonly known = new Map<string, KnownProgram | undefined>();

  static async open(project: Project, tree: MudlibTree, request: SurveyRequest): Promise<SurveyedMudlib> {
    const kept = new KeptPrograms(project, tree, request.installation.stamp);
    const wanted = new Set(request.wanted);
    for (const path of request.paths) if (!wanted.has(path) && !kept.unchanged(path)) wanted.add(path);
    return new SurveyedMudlib(project, tree, request.paths, await compileAll(project, [...wanted], request), kept);
  }

  private constructor(
    private readonly project: Project,
    tree: MudlibTree,
    private readonly paths: readonly string[],
    /** Its builder checks any further program against the live master. */
    readonly compiled: Compiled,
    private readonly kept: KeptPrograms,
  ) {
    this.files = new Set(tree.files);
    const outcomes = new Map(paths.map((path) => [path, this.find(path)]));
    // A broken program names no parents, so any change in an interface may have mended it.
    const isReshaped = [...this.known].some(([path, known]) => known?.kept.lineage !== kept.lastLineageOf(path));
    const failed = paths.filter((path) => !outcomes.get(path)?.program);
    for (const path of isReshaped ? failed : []) outcomes.set(path, this.rebuild(path));
    this.fragments = this.fragmentsAmong(failed.filter((path) => !outcomes.get(path)?.program));
    this.survey = surveyOf({ project, tree, sandbox: compiled.sandbox, outcomes, fragments: this.fragments });
  }

  /** The programs that include any of these files, directly or not. */
  includersOf(files: ReadonlySet<string>): string[] {
    return this.paths.filter((path) => {
      const kept = this.known.get(path)?.kept;
      return kept && includesOf(kept).some((included) => files.has(included));
    });
  }

  /** Saves the next opening from doing this one's work again. */
  keep(): void {
    const { store, sandbox } = this.compiled;
    const programs = [...this.known].flatMap(([path, known]) => (known ? [[path, known.kept] as const] : []));
    this.kept.replace(new Map(programs), sandbox.masterFiles);
    store.finish((path) => this.files.has(path) && isProgram(path, this.project));
  }

  private find(path: string): KnownProgram | undefined {
    if (this.known.has(path)) return this.known.get(path);
    const restored = this.compiled.builder.hasBuilt(path) ? undefined : this.restore(path);
    this.known.set(path, restored);
    return restored ?? this.rebuild(path);
  }

  /** Undefined if the program, or the interface of a parent, has changed. */
  private restore(path: string): KnownProgram | undefined {
    const kept = this.kept.unchanged(path);
    const record = ModuleRecord.trust(kept?.record);
    if (!kept || !record) return undefined;
    const parents: CompiledProgram[] = [];
    for (const [parentPath, lineage] of kept.parents) {
      const parent = this.isPlainFile(parentPath) ? this.find(parentPath)?.program : undefined;
      if (parent?.lineage !== lineage) return undefined;
      parents.push(parent);
    }
    const { lineage } = kept;
    const { profile } = this.compiled.sandbox.driver.rulings;
    const program =
      lineage === undefined ? undefined : new CompiledProgram({ path, record, lineage, parents, profile });
    return { path, record, program, kept };
  }

  /** Where a parent has no file, or one with each extension, only the driver can say which program an heir gets. */
  private isPlainFile(path: string): boolean {
    const twin = path.endsWith(".c") ? path.replace(/c$/, "lpc") : path.replace(/lpc$/, "c");
    return this.files.has(path) && !this.files.has(twin);
  }

  private rebuild(path: string): KnownProgram | undefined {
    const outcome = this.compiled.builder.build({ path });
    const known = outcome && {
      path,
      record: outcome.record,
      program: outcome.program,
      kept: this.kept.formOf(outcome),
    };
    this.known.set(path, known);
    // An excluded parent is kept too, or its heirs could never be restored.
    for (const parent of outcome?.program?.parents ?? []) this.find(parent.path);
    return known;
  }

  private fragmentsAmong(broken: readonly string[]): Set<string> {
    if (broken.length === 0) return new Set();
    const names = broken.map(baseNameOf);
    // An excluded program can be the includer too.
    for (const path of this.files) {
      if (!this.known.has(path) && isProgram(path, this.project) && mayInclude(this.project, path, names))
        this.find(path);
    }
    const included = new Set<string>();
    for (const known of this.known.values()) {
      if (known?.program) for (const path of includesOf(known.kept)) included.add(path);
    }
    return new Set(broken.filter((path) => included.has(path)));
  }
}

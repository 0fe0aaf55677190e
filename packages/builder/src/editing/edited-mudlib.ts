import type { Survey } from "@lpcc/compiler/lint";
import { baseNameOf } from "@lpcc/dialects/basics";
import { appliesOf } from "@lpcc/dialects/efuns";
import type { ProgramScope } from "@lpcc/dialects/interface";
import { INSTALLED } from "@lpcc/launcher";
import { type Artifact, type Inquiry, MemoryStore, type Outcome } from "@lpcc/loader";
import { createCompiler } from "@lpcc/loader/compiling";
import { checkAndInspect, type InspectedProgram, inspectProgram } from "@lpcc/loader/inspecting";
import type { Project } from "@lpcc/project";
import { type Diagnostic, decodeSource, type SourceRange } from "@lpcc/syntax";
import { isFaultCode } from "@lpcc/syntax/codes";
import { BuildStore } from "../build-store.ts";
import { mayInclude } from "../may-include.ts";
import { isProgram, isTestFile, listMudlib, type MudlibTree, pathMatcher } from "../mudlib-tree.ts";
import { ProgramBuilder } from "../program-builder.ts";
import { MissingFileAdvisor } from "../report/missing-files.ts";
import { MissingMacroAdvisor } from "../report/missing-macros.ts";
import { lintedProgram, surveyOf, textOf } from "../report/mudlib-warnings.ts";
import { gatherReport } from "../report/report.ts";
import { bootSandbox, type Sandbox } from "../sandbox.ts";
import { rulingsFor } from "./boot-rulings.ts";
import { inCharacters, readsBytes } from "./byte-columns.ts";
import { Inclusions, includesOf } from "./inclusions.ts";
import { UnsavedTexts } from "./unsaved-texts.ts";

const compiler = createCompiler({ advises: true });
const NO_FILES: MudlibTree = { files: [], folders: [], unreadable: [] };
/** An editor sends several requests about one text. */
const MOST_INSPECTIONS_KEPT = 8;

/** `digest` is that of the program's record, which changes with anything that the program rests on. */
export type InspectionListener = (inspection: InspectedProgram, digest: string) => void;

/**
 * A mudlib with an editor's unsaved texts laid over it. Each program is checked when it is first asked for. The master
 * runs from the disk, so unsaved code never runs.
 */
export class EditedMudlib {
  readonly tree: MudlibTree;
  readonly programs: readonly string[];
  readonly testFiles: readonly string[];
  /** Goes up with each change of a text. */
  version = 0;
  /** Without one, there are no whole-mudlib warnings. */
  survey: Survey | undefined;
  private readonly files: ReadonlySet<string>;
  private readonly unsaved: UnsavedTexts;
  private readonly sandbox: Sandbox;
  private readonly builder: ProgramBuilder;
  private readonly macros: MissingMacroAdvisor;
  private missingFiles: MissingFileAdvisor | undefined;
  private readonly compiledAlone = new Set<string>();
  /** The files whose includers have been searched for. */
  private readonly searched = new Set<string>();
  private readonly isExcluded: (path: string) => boolean;
  /** These two hold for the present version only. */
  private readonly inspections = new Map<string, InspectedProgram | undefined>();
  private readonly brokenScopes = new Map<string, ProgramScope | undefined>();
  private listener: InspectionListener | undefined;

  /** What `earlier` has checked is reused as far as it is still right, and its survey serves until there is a new one. */
  static async open(project: Project, earlier?: EditedMudlib): Promise<EditedMudlib> {
    const kept = new BuildStore(project, "check", INSTALLED.stamp);
    const sandbox = await bootSandbox(project, kept.forBoot(), () => compiler);
    kept.finish(() => true);
    const mudlib = new EditedMudlib(
      project,
      sandbox,
      kept,
      earlier?.checked ?? new MemoryStore(),
      earlier?.inclusions ?? new Inclusions(),
    );
    mudlib.survey = earlier?.survey;
    mudlib.inclusions.keepOnly((path) => mudlib.has(path));
    for (const path of sandbox.loaded.keys()) mudlib.check(path);
    return mudlib;
  }

  private constructor(
    readonly project: Project,
    booted: Sandbox,
    kept: BuildStore,
    /** Apart from the user's cache, which must never hold what came of unsaved text. */
    private readonly checked: MemoryStore,
    readonly inclusions: Inclusions,
  ) {
    this.tree = listMudlib(project);
    this.files = new Set(this.tree.files);
    this.programs = this.tree.files.filter((path) => isProgram(path, project));
    this.testFiles = this.tree.files.filter((path) => isTestFile(path, project));
    this.isExcluded = pathMatcher([...(project.options.exclude ?? []), ...project.unchecked]);
    this.unsaved = new UnsavedTexts(booted);
    const { surroundings } = this.unsaved;
    this.sandbox = { ...booted, surroundings };
    this.macros = new MissingMacroAdvisor(this.tree.files, (path) => textOf(this.sandbox, path));
    const store = {
      record: (path: string) => checked.record(path) ?? kept.record(path),
      save: checked.save.bind(checked),
      code: () => undefined,
      holds: () => true,
    };
    this.builder = new ProgramBuilder(
      this.sandbox,
      store,
      (inquiry) => this.translate(inquiry),
      (path) => ({ ...surroundings, rulings: rulingsFor(path, booted, project) }),
    );
  }

  /** Why the master did not boot, if it did not. */
  get bootFailure(): string | undefined {
    return this.sandbox.failure?.cause;
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  /** Whether the driver calls a function of this name, as an apply or through a hook. */
  isCalledByDriver(name: string): boolean {
    const { rulings } = this.sandbox.surroundings;
    return appliesOf(rulings.profile).has(name) || rulings.applyRole?.(name, "") !== undefined;
  }

  /** Takes the text of every open file, by path. */
  edit(texts: ReadonlyMap<string, string>): void {
    this.forget(this.unsaved.replace(texts));
  }

  /**
   * Takes note that files have changed on the disk. False if that is not enough, and the mudlib must be opened again:
   * one is new or gone, the master rests on it, or it is no source, and so may hold settings.
   */
  reread(paths: readonly string[]): boolean {
    const { masterFiles, surroundings } = this.sandbox;
    const isSource = (path: string): boolean => this.standsAlone(path) || this.includerOf(path) !== undefined;
    const isThere = (path: string): boolean => surroundings.sources.files.stat(path)?.kind === "file";
    const isEnough = paths.every((path) => this.has(path) && isThere(path) && !masterFiles.has(path) && isSource(path));
    if (isEnough) this.forget(paths.filter((path) => !this.unsaved.has(path)));
    return isEnough;
  }

  /** Undefined for a file that cannot be read. `listener` hears of each program that has to be compiled for this. */
  check(path: string, listener?: InspectionListener): Outcome | undefined {
    const outer = this.listener;
    this.listener = listener;
    try {
      const outcome = this.builder.build({ path });
      this.inclusions.note(path, outcome);
      if (outcome?.program) this.compiledAlone.add(path);
      return outcome;
    } finally {
      this.listener = outer;
    }
  }

  inspect(path: string): InspectedProgram | undefined {
    // If the text is new, this inspects it too.
    this.check(path);
    if (!this.inspections.has(path)) this.keep(path, this.inspectAfresh(path));
    return this.inspections.get(path);
  }

  /** It keeps nothing, and so suits a pass over the whole mudlib. */
  inspectAfresh(path: string): InspectedProgram | undefined {
    const inquiry = this.builder.inquiryAbout({ path });
    return inquiry && inspectProgram(inquiry, (parent) => this.scopeOf(parent));
  }

  /** The names of a program. For one that does not compile, those that could be made out. */
  scopeOf(path: string): ProgramScope | undefined {
    const scope = this.check(path)?.program?.scope;
    if (scope || this.brokenScopes.has(path)) return scope ?? this.brokenScopes.get(path);
    // A cycle of inherits ends here.
    this.brokenScopes.set(path, undefined);
    this.brokenScopes.set(path, (this.inspections.get(path) ?? this.inspectAfresh(path))?.checked.scope);
    return this.brokenScopes.get(path);
  }

  /** The text of a file, as the compiler reads it. */
  textOf(path: string): string | undefined {
    const inquiry = this.builder.inquiryAbout({ path });
    if (!inquiry) return undefined;
    const { content, encoding } = inquiry.source;
    return decodeSource(path, content.read() ?? "", inquiry.encodings(encoding)).text;
  }

  /** A range as an editor counts it. Undefined where that cannot be known. */
  asShown(range: SourceRange): SourceRange | undefined {
    const { path } = range;
    const { rulings, sources, fallbackEncoding: fallback } = this.sandbox.surroundings;
    if (this.unsaved.has(path) || !readsBytes(rulings.encodingOf(path, !this.standsAlone(path)))) return range;
    const bytes = sources.files.read(path);
    return bytes && inCharacters(range, bytes, { fallback, find: sources.findEncoding });
  }

  /** Those of the names that an `#include` in the file `from` would find. */
  includable(names: readonly string[], from: string, isSystem: boolean): string[] {
    const inquiry = this.builder.inquiryAbout({ path: this.programFor(from) ?? from });
    return names.filter((name) => "content" in (inquiry?.include(from, name, isSystem) ?? {}));
  }

  /** The program as whose part a file is read: itself, or one that includes it. */
  programFor(path: string): string | undefined {
    if (!this.standsAlone(path)) return this.findIncluder(path);
    const outcome = this.check(path);
    // Half a statement does not turn a program into a fragment of another, which may be many times as long.
    const isBeingTyped =
      this.compiledAlone.has(path) && outcome?.summary.diagnostics.some(({ code }) => code === "syntax-error");
    return outcome?.program || isBeingTyped ? path : (this.findIncluder(path) ?? path);
  }

  /** Checks a program, and does its share of the work of a survey. */
  prepareSurvey(path: string, listener: InspectionListener): void {
    lintedProgram(this.check(path, listener));
  }

  /** Brings in the whole-mudlib warnings. It pauses between its larger steps, which would else fall to a keystroke. */
  *takeSurvey(): Generator<void> {
    const { project, tree, sandbox } = this;
    const all = this.programs.map((path) => [path, this.check(path)] as const);
    const isFragment = (path: string): boolean =>
      this.inclusions.includersOf(path).some((includer) => this.check(includer)?.program);
    const fragments = new Set(all.flatMap(([path, outcome]) => (!outcome?.program && isFragment(path) ? path : [])));
    const outcomes = new Map(all.filter(([path]) => !this.isExcluded(path)));
    const survey = surveyOf({ project, tree, sandbox, outcomes, fragments });
    const readings = tree.files.flatMap((path) => (path.endsWith(".h") ? () => this.macros.macrosOf(path) : []));
    for (const step of [...readings, survey.functionNames, survey.overrides, survey.roles]) {
      yield;
      step();
    }
    this.survey = survey;
    this.missingFiles = new MissingFileAdvisor(tree.files, outcomes.values(), project.options.preload === true);
  }

  /** What `lpcc check` would say of a program, were all texts saved. */
  diagnosticsOf(path: string): readonly Diagnostic[] {
    const { project, tree, sandbox, isExcluded, macros, missingFiles } = this;
    if (isExcluded(path)) return [];
    const outcomes = new Map([[path, this.check(path)]]);
    const built = { project, tree, sandbox, outcomes, fragments: new Set<string>() };
    const survey = this.survey ?? surveyOf({ ...built, tree: NO_FILES });
    const { diagnostics } = gatherReport({ ...built, survey, macros, missingFiles, isExcluded, only: new Set([path]) });
    return diagnostics.filter(({ code }) => this.survey || !(isFaultCode(code) || code === "stale-baseline"));
  }

  private standsAlone(path: string): boolean {
    return isProgram(path, this.project) || isTestFile(path, this.project);
  }

  /** An open one is preferred. */
  private includerOf(path: string): string | undefined {
    const includers = this.inclusions.includersOf(path);
    return includers.find((program) => this.unsaved.has(program)) ?? includers[0];
  }

  /** Until every program has been checked, it searches their texts. A fragment would else show false errors at first. */
  private findIncluder(path: string): string | undefined {
    const known = this.includerOf(path);
    if (known !== undefined || this.survey || this.compiledAlone.has(path) || this.searched.has(path)) return known;
    this.searched.add(path);
    return this.programs.find((program) => {
      const outcome = mayInclude(this.project, program, [baseNameOf(path)]) && this.check(program);
      return outcome && includesOf(outcome).has(path);
    });
  }

  private forget(changed: readonly string[]): void {
    if (changed.length === 0) return;
    this.version++;
    this.unsaved.forget(changed);
    this.inspections.clear();
    this.brokenScopes.clear();
    for (const path of changed) this.macros.reread(path);
    this.builder.forget((outcome) => changed.some((path) => path === outcome.path || includesOf(outcome).has(path)));
  }

  /** One pass of the compiler gives both the verdict and what tools read. */
  private translate(inquiry: Inquiry): Artifact {
    const { path } = inquiry.source;
    const { artifact, inspection } = checkAndInspect(inquiry, compiler);
    // Such a program is inspected again, with what can be made out of its parent.
    if (artifact.summary.diagnostics.some(({ code }) => code === "parent-failed")) return artifact;
    if (this.listener) this.listener(inspection, artifact.record.digest);
    else this.keep(path, inspection);
    return artifact;
  }

  private keep(path: string, inspection: InspectedProgram | undefined): void {
    const [oldest] = this.inspections.keys();
    if (this.inspections.size >= MOST_INSPECTIONS_KEPT) this.inspections.delete(oldest);
    this.inspections.set(path, inspection);
  }
}

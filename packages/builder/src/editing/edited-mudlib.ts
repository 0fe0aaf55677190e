import type { Survey } from "@lpcc/compiler/lint";
import { appliesOf } from "@lpcc/dialects/efuns";
import { INSTALLED } from "@lpcc/launcher";
import { type Findings, includedPath, MemoryStore, type Outcome, SourceTree, type Surroundings } from "@lpcc/loader";
import { createCompiler } from "@lpcc/loader/compiling";
import { type InspectedProgram, inspectProgram } from "@lpcc/loader/inspecting";
import type { Project } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { decodeSource } from "@lpcc/syntax";
import { isFaultCode } from "@lpcc/syntax/codes";
import { BuildStore } from "../build-store.ts";
import { isProgram, isTestFile, listMudlib, type MudlibTree, pathMatcher } from "../mudlib-tree.ts";
import { ProgramBuilder } from "../program-builder.ts";
import { surveyOf } from "../report/mudlib-warnings.ts";
import { gatherReport } from "../report/report.ts";
import { bootSandbox, type Sandbox } from "../sandbox.ts";
import { rulingsFor } from "./boot-rulings.ts";

const compiler = createCompiler({ advises: true });
const NO_FILES: MudlibTree = { files: [], folders: [], unreadable: [] };

/**
 * A mudlib with an editor's unsaved texts laid over it. Each program is checked when it is first asked for. The master
 * runs from the disk, so unsaved code never runs. Open it again when the disk has changed.
 */
export class EditedMudlib {
  readonly tree: MudlibTree;
  readonly programs: readonly string[];
  /** Goes up with each edit. */
  version = 0;
  /** Without one, there are no whole-mudlib warnings. */
  survey: Survey | undefined;
  private readonly sandbox: Sandbox;
  private readonly builder: ProgramBuilder;
  private readonly isExcluded: (path: string) => boolean;
  private texts: ReadonlyMap<string, string> = new Map();
  /** The sandbox's findings hold what is on the disk, so each group of programs gets others here. */
  private readonly findings = new Map<Findings, Findings>();
  /** What each program included when it was last asked for. */
  private readonly includes = new Map<string, ReadonlySet<string>>();

  /** What `earlier` has checked is reused as far as it is still right, and its survey serves until there is a new one. */
  static async open(project: Project, earlier?: EditedMudlib): Promise<EditedMudlib> {
    const kept = new BuildStore(project, "check", INSTALLED.stamp);
    const sandbox = await bootSandbox(project, kept.forBoot(), () => compiler);
    kept.finish(() => true);
    const mudlib = new EditedMudlib(project, sandbox, kept, earlier?.checked ?? new MemoryStore());
    mudlib.survey = earlier?.survey;
    for (const path of mudlib.programs) mudlib.includes.set(path, earlier?.includes.get(path) ?? new Set());
    for (const path of sandbox.loaded.keys()) mudlib.check(path);
    return mudlib;
  }

  private constructor(
    readonly project: Project,
    booted: Sandbox,
    kept: BuildStore,
    /** Apart from the user's cache, which must never hold what came of unsaved text. */
    private readonly checked: MemoryStore,
  ) {
    this.tree = listMudlib(project);
    this.programs = this.tree.files.filter((path) => isProgram(path, project));
    this.isExcluded = pathMatcher([...(project.options.exclude ?? []), ...project.unchecked]);
    const surroundings = this.withTexts(booted);
    this.sandbox = { ...booted, surroundings };
    const store = {
      record: (path: string) => checked.record(path) ?? kept.record(path),
      save: checked.save.bind(checked),
      code: () => undefined,
      holds: () => true,
    };
    this.builder = new ProgramBuilder(
      this.sandbox,
      store,
      (inquiry) => compiler.checkProgram(inquiry),
      (path) => ({ ...surroundings, rulings: rulingsFor(path, booted, project) }),
    );
  }

  /** Why the master did not boot, if it did not. */
  get bootFailure(): string | undefined {
    return this.sandbox.failure?.cause;
  }

  /** Whether the driver calls a function of this name, as an apply or through a hook. */
  isCalledByDriver(name: string): boolean {
    const { rulings } = this.sandbox.surroundings;
    return appliesOf(rulings.profile).has(name) || rulings.applyRole?.(name, "") !== undefined;
  }

  /** Takes the text of every open file, by path. */
  edit(texts: ReadonlyMap<string, string>): void {
    const paths = new Set([...texts.keys(), ...this.texts.keys()]);
    const changed = [...paths].filter((path) => texts.get(path) !== this.texts.get(path));
    if (changed.length === 0) return;
    this.texts = texts;
    this.version++;
    this.sandbox.surroundings.sources.forget();
    this.findings.clear();
    this.builder.forget((outcome) => changed.some((path) => path === outcome.path || includesOf(outcome).has(path)));
  }

  /** Undefined for a file that cannot be read. */
  check(path: string): Outcome | undefined {
    const outcome = this.builder.build({ path });
    this.includes.set(path, outcome ? includesOf(outcome) : new Set());
    return outcome;
  }

  inspect(path: string): InspectedProgram | undefined {
    const inquiry = this.builder.inquiryAbout({ path });
    return inquiry && inspectProgram(inquiry);
  }

  /** The text of a file, as the compiler reads it. */
  textOf(path: string): string | undefined {
    const inquiry = this.builder.inquiryAbout({ path });
    if (!inquiry) return undefined;
    const { content, encoding } = inquiry.source;
    return decodeSource(path, content.read() ?? "", inquiry.encodings(encoding)).text;
  }

  /** Those of the names that an `#include` in the file `from` would find. */
  includable(names: readonly string[], from: string, isSystem: boolean): string[] {
    const inquiry = this.builder.inquiryAbout({ path: this.programFor(from) ?? from });
    return names.filter((name) => "content" in (inquiry?.include(from, name, isSystem) ?? {}));
  }

  /** The program as whose part a file is read: itself, or one that includes it. An open one is preferred. */
  programFor(path: string): string | undefined {
    const isSource = isProgram(path, this.project) || isTestFile(path, this.project);
    if (isSource && this.check(path)?.program) return path;
    const includers = [...this.includes].flatMap(([program, included]) => (included.has(path) ? program : []));
    return includers.find((program) => this.texts.has(program)) ?? includers[0] ?? (isSource ? path : undefined);
  }

  /** Brings in the whole-mudlib warnings. It is quick once every program has been checked. */
  takeSurvey(): void {
    const { project, tree, sandbox } = this;
    const all = this.programs.map((path) => [path, this.check(path)] as const);
    const included = new Set(all.flatMap(([, outcome]) => (outcome?.program ? [...includesOf(outcome)] : [])));
    const fragments = new Set(all.flatMap(([path, outcome]) => (!outcome?.program && included.has(path) ? path : [])));
    const outcomes = new Map(all.filter(([path]) => !this.isExcluded(path)));
    this.survey = surveyOf({ project, tree, sandbox, outcomes, fragments });
  }

  /** What `lpcc check` would say of a program, were all texts saved. */
  diagnosticsOf(path: string): readonly Diagnostic[] {
    const { project, tree, sandbox, isExcluded } = this;
    if (isExcluded(path)) return [];
    const outcomes = new Map([[path, this.check(path)]]);
    const built = { project, tree, sandbox, outcomes, fragments: new Set<string>() };
    const survey = this.survey ?? surveyOf({ ...built, tree: NO_FILES });
    const { diagnostics } = gatherReport({ ...built, survey, isExcluded, only: new Set([path]) });
    return diagnostics.filter(({ code }) => this.survey || !(isFaultCode(code) || code === "stale-baseline"));
  }

  private withTexts({ surroundings, host }: Sandbox): Surroundings {
    const { files, digest } = surroundings.sources;
    const read: typeof files.read = (path, ...range) => {
      const text = this.texts.get(path);
      return text === undefined ? files.read(path, ...range) : new TextEncoder().encode(text);
    };
    const sources: SourceTree = new SourceTree({ files: { ...files, read }, encoding: host.encoding }, digest, {
      othersWrite: "never",
      // The editor has decoded the file. Given bytes, the compiler would decode it again, in the mudlib's encoding.
      knownContent: (path) => {
        const text = this.texts.get(path);
        return text === undefined ? undefined : sources.contentOf(text);
      },
    });
    const sharedFindings = (program: string): Findings | undefined => {
      const group = surroundings.sharedFindings?.(program);
      if (group && !this.findings.has(group)) this.findings.set(group, new Map());
      return group && this.findings.get(group);
    };
    return { ...surroundings, sources, sharedFindings };
  }
}

const knownIncludes = new WeakMap<Outcome, ReadonlySet<string>>();

function includesOf(outcome: Outcome): ReadonlySet<string> {
  const included =
    knownIncludes.get(outcome) ?? new Set(outcome.summary.answers.flatMap((answer) => includedPath(answer) ?? []));
  knownIncludes.set(outcome, included);
  return included;
}

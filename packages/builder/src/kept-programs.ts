import { serialize } from "node:v8";
import { baseNameOf } from "@lpcc/dialects/basics";
import { digest } from "@lpcc/launcher/modules";
import { includedPath, ModuleRecord, type Outcome } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { FileStatuses } from "./file-statuses.ts";
import { KeptFile } from "./kept-file.ts";
import type { MudlibTree } from "./mudlib-tree.ts";

/** What a survey needs of one program, and what that rests on. */
export interface KeptProgram {
  /** With only its interface and its facts. */
  readonly record: Uint8Array;
  /** Undefined if it did not compile. */
  readonly lineage: string | undefined;
  readonly parents: readonly (readonly [path: string, lineage: string])[];
  /** The paths that it included, and the names that led to no file. One string is far quicker to read than a list. */
  readonly includes: string;
}

interface Content {
  readonly programs: Map<string, KeptProgram>;
  readonly files: string;
  /** The files that the master's answers may rest on. */
  readonly masterFiles: readonly string[];
  /** Of all files that the programs or the master rest on. */
  readonly marks: Map<string, string | undefined>;
}

const NOTHING: Content = { programs: new Map(), files: "", masterFiles: [], marks: new Map() };

export const includesOf = ({ includes }: KeptProgram): string[] => (includes === "" ? [] : includes.split("\0"));

function keptFormOf({ record, summary, program }: Outcome): KeptProgram {
  const includes = new Set<string>();
  for (const answer of summary.answers) {
    if (answer[0][0] === "include") includes.add(includedPath(answer) ?? answer[0][2]);
  }
  return {
    record: record.withOnly("interface", "advice").bytes,
    lineage: program?.lineage,
    parents: program?.parents.map(({ path, lineage }) => [path, lineage] as const) ?? [],
    includes: [...includes].join("\0"),
  };
}

/**
 * The programs as the last build or check saw them. Asking the master about each again takes seconds, so this goes by
 * what the file system says instead. That is enough for a survey, but a module is never used on those grounds.
 */
export class KeptPrograms {
  private readonly startedAt = Date.now();
  private readonly root: string;
  private readonly files: readonly string[];
  private readonly file: KeptFile<Content>;
  private readonly last: Content;
  private readonly marks: Content["marks"];
  /** The files that were edited, added or removed. */
  private readonly changed: ReadonlySet<string>;
  /** A new header can hide one in another folder, so an include depends on every file of its name. */
  private readonly changedNames: ReadonlySet<string>;
  private readonly hasSameMaster: boolean;

  constructor(project: Project, { files }: MudlibTree, installationStamp: string | undefined) {
    const { root, setup, hidden, options } = project;
    const settings = [installationStamp, setup, hidden, options.preload, options.encoding];
    this.root = root;
    this.files = files;
    this.file = new KeptFile(project, "survey", installationStamp && digest(serialize(settings)));
    this.last = this.file.read() ?? NOTHING;
    this.marks = this.marksOf([...this.last.marks.keys()]);
    const edited = [...this.marks].filter(([path, mark]) => mark === undefined || mark !== this.last.marks.get(path));
    this.changed = new Set([...edited.map(([path]) => path), ...this.addedOrRemoved()]);
    this.changedNames = new Set([...this.changed].map(baseNameOf));
    this.hasSameMaster = !this.last.masterFiles.some((path) => this.changedNames.has(baseNameOf(path)));
  }

  /** Undefined if the program is new, or a file that it was compiled from has changed. Its parents are not looked at. */
  unchanged(path: string): KeptProgram | undefined {
    const kept = this.last.programs.get(path);
    if (!kept || !this.hasSameMaster || this.changed.has(path)) return undefined;
    return includesOf(kept).some((included) => this.changedNames.has(baseNameOf(included))) ? undefined : kept;
  }

  formOf(outcome: Outcome): KeptProgram {
    const kept = this.last.programs.get(outcome.path);
    return kept && ModuleRecord.trust(kept.record)?.digest === outcome.record.digest ? kept : keptFormOf(outcome);
  }

  lastLineageOf(path: string): string | undefined {
    return this.last.programs.get(path)?.lineage;
  }

  /** `masterFiles` are those that the master has read this time. It reads some only when it is asked about a program. */
  replace(programs: Map<string, KeptProgram>, masterFiles: Iterable<string>): void {
    const { last } = this;
    const isSame = [...programs].every(([path, kept]) => last.programs.get(path) === kept);
    if (isSame && this.changed.size === 0) return;
    const allMasterFiles = [...new Set([...(this.hasSameMaster ? last.masterFiles : []), ...masterFiles])];
    const watched = new Set([...programs.keys(), ...allMasterFiles]);
    for (const kept of programs.values()) for (const path of includesOf(kept)) watched.add(path);
    const marks = this.marksOf([...watched].filter((path) => !this.marks.has(path)));
    for (const [path, mark] of this.marks) if (watched.has(path)) marks.set(path, mark);
    this.file.write({ programs, files: this.files.join("\0"), masterFiles: allMasterFiles, marks });
  }

  private addedOrRemoved(): string[] {
    if (this.files.join("\0") === this.last.files) return [];
    const [before, now] = [new Set(this.last.files.split("\0")), new Set(this.files)];
    return [...this.files.filter((path) => !before.has(path)), ...[...before].filter((path) => !now.has(path))];
  }

  private marksOf(paths: readonly string[]): Content["marks"] {
    const marks = new FileStatuses(paths.map((path) => `${this.root}/${path}`)).marks(this.startedAt);
    return new Map(paths.map((path, index) => [path, marks[index]]));
  }
}

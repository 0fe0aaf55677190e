import { join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ChangeWatcher, isTestFile } from "@lpcc/builder";
import { EditedMudlib } from "@lpcc/builder/editing";
import { withPlugins } from "@lpcc/launcher";
import { isWithin, type Project, realPath } from "@lpcc/project";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { MudlibIndex } from "./mudlib-index.ts";
import type { SpareTime } from "./spare-time.ts";
import { View } from "./view.ts";

interface Owner {
  /** Reads the settings again. */
  open(): Project;
  readonly spareTime: SpareTime;
  onChange(): void;
  report(problem: unknown): void;
}

/** One mudlib, kept in step with the editor and the disk. */
export class OpenMudlib {
  readonly root: string;
  readonly documents = new Map<string, TextDocument>();
  private readonly index = new MudlibIndex();
  /** The root as the editor spells it, which may lead through a link. */
  private spelledRoot: string;
  /** Undefined while it has never opened. */
  private opened: Promise<EditedMudlib | undefined>;
  /** Test files have more efuns, and so a sandbox of their own. */
  private openedForTests: Promise<EditedMudlib> | undefined;
  /** The files that have changed on the disk, and that `opened` does not know of yet. */
  private readonly changedFiles = new Set<string>();
  private isClosed = false;
  private watcher: ChangeWatcher | undefined;
  private isSurveying = false;
  private isSurveyDue = false;

  constructor(
    project: Project,
    private readonly owner: Owner,
  ) {
    this.root = project.root;
    this.spelledRoot = project.root;
    this.opened = this.open(() => project, undefined);
  }

  pathOf(file: string): string | undefined {
    const within = [file, realPath(file)].find((spelt) => isWithin(this.root, spelt));
    return within && relative(this.root, within).replaceAll(sep, "/");
  }

  uriOf(path: string): string {
    return this.documents.get(path)?.uri ?? pathToFileURL(join(this.spelledRoot, path)).href;
  }

  hold(path: string, document: TextDocument): void {
    this.documents.set(path, document);
    const file = fileURLToPath(document.uri);
    if (file.endsWith(join(sep, path))) this.spelledRoot = file.slice(0, -path.length);
  }

  release(uri: string): void {
    for (const [path, document] of this.documents) if (document.uri === uri) this.documents.delete(path);
  }

  /** The mudlib as it is now. If `path` is a test file, it has the efuns of tests. */
  async current(path = ""): Promise<EditedMudlib | undefined> {
    if (this.changedFiles.size > 0) {
      const paths = Array.from(this.changedFiles, (file) => this.pathOf(file) ?? "");
      this.changedFiles.clear();
      this.openedForTests = undefined;
      this.opened = this.opened.then((earlier) => {
        if (!earlier?.reread(paths)) return this.open(this.owner.open, earlier);
        this.startSurvey();
        return earlier;
      });
    }
    let edited = await this.opened;
    if (edited && isTestFile(path, edited.project)) {
      const { project, survey } = edited;
      this.openedForTests ??= import("@lpcc/tester").then((tester) => EditedMudlib.open(tester.withTestEfuns(project)));
      edited = await this.openedForTests;
      edited.survey = survey;
    }
    edited?.edit(new Map([...this.documents].map(([open, document]) => [open, document.getText()])));
    return edited;
  }

  async viewOf(path: string): Promise<View | undefined> {
    const edited = await this.current(path);
    return edited && View.of(this, edited, path);
  }

  /** Waits until the index holds every program as it is now. */
  async indexed(): Promise<MudlibIndex> {
    const edited = await this.forEachOf(
      ({ programs, testFiles }) => [...programs, ...testFiles],
      (mudlib, path) => this.index.update(mudlib, path),
    );
    if (edited) this.index.keepOnly(edited);
    return this.index;
  }

  /** For answers that cannot wait. */
  get indexSoFar(): MudlibIndex {
    return this.index;
  }

  /** Takes full paths, which may lie outside the mudlib, as those of its settings do. */
  noteChanges(files: readonly string[]): void {
    for (const file of files) this.changedFiles.add(file);
    this.owner.onChange();
  }

  close(): void {
    this.isClosed = true;
    this.watcher?.close();
  }

  /** With broken settings, it says so and goes on with the last good ones. */
  private async open(read: () => Project, earlier: EditedMudlib | undefined): Promise<EditedMudlib | undefined> {
    const plain = this.attempt(read);
    const loaded = plain && (await withPlugins(plain).catch(this.owner.report));
    const project = loaded ?? earlier?.project ?? plain;
    if (!project || this.isClosed) return earlier;
    this.watcher?.close();
    this.watcher = this.attempt(() => new ChangeWatcher(project, (files) => this.noteChanges(files)));
    const edited = await EditedMudlib.open(project, earlier).catch(this.owner.report);
    if (!edited || this.isClosed) return earlier;
    if (edited.bootFailure) {
      this.owner.report(`The master did not boot, so files are checked from the settings alone: ${edited.bootFailure}`);
    }
    this.startSurvey();
    return edited;
  }

  private startSurvey(): void {
    this.isSurveyDue = true;
    if (!this.isSurveying) this.surveyAndIndex().catch(this.owner.report);
  }

  /** What has to be compiled for the survey is indexed in the same pass. The rest came from a cache, and follows. */
  private async surveyAndIndex(): Promise<void> {
    const { spareTime } = this.owner;
    this.isSurveying = true;
    try {
      while (this.isSurveyDue && !this.isClosed) {
        await spareTime.nextSlice();
        this.isSurveyDue = false;
        const edited = await this.forEachOf(
          ({ programs }) => programs,
          (mudlib, path) => mudlib.prepareSurvey(path, this.index.add),
        );
        this.watcher?.followIncluded(edited?.inclusions.files ?? []);
        for (const _ of edited?.takeSurvey() ?? []) if (spareTime.isUp) await spareTime.nextSlice();
        this.owner.onChange();
        await this.indexed();
      }
    } finally {
      this.isSurveying = false;
    }
  }

  /** Lets requests in between. If they bring an edit, it goes round again, so `visit` must be quick the second time. */
  private async forEachOf(
    pathsOf: (edited: EditedMudlib) => readonly string[],
    visit: (edited: EditedMudlib, path: string) => void,
  ): Promise<EditedMudlib | undefined> {
    const { spareTime } = this.owner;
    for (let edited = await this.current(); edited; ) {
      const { version } = edited;
      let now: EditedMudlib | undefined = edited;
      for (const path of pathsOf(edited)) {
        if (spareTime.isUp) {
          await spareTime.nextSlice();
          now = this.isClosed ? undefined : await this.current();
          if (now !== edited) break;
        }
        const visited = edited;
        this.attempt(() => visit(visited, path));
      }
      if (now === edited && edited.version === version) return edited;
      edited = now;
    }
    return undefined;
  }

  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.owner.report(error);
      return undefined;
    }
  }
}

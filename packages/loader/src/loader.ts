import type {
  CompileMessage,
  CompileRulings,
  Inclusion,
  LinkableCode,
  LoadedModule,
  LoadResult,
  ProgramLoader,
  Snippet,
  SnippetResult,
  SourceFile,
  SourcePosition,
} from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import { CompiledProgram } from "./compiled-program.ts";
import { digest } from "./digest.ts";
import { Inquiry, type ParentFailure, type ParentSource } from "./inquiry.ts";
import type { ModuleStore } from "./module-store.ts";
import { type Compiler, inheritCycle, type Outcome, outcomeOf, replay } from "./obtain.ts";
import { ModuleRecord, type Positions } from "./record.ts";
import { evaluateModule, positionFinder, scriptNameOf } from "./script.ts";
import { inlineMapUrl, PORTABLE_ROOT, sourceMapText } from "./source-map.ts";
import { contentOf, type SourceContent, type SourceTree } from "./source-tree.ts";

export interface LoaderOptions {
  readonly sources: SourceTree;
  /** Called only when something has to be compiled. A sealed bundle has none. */
  readonly compiler: (() => Compiler) | undefined;
  /** Searched in order. Each is offered what has to be compiled. */
  readonly stores?: readonly ModuleStore[];
  /** For files that are not valid UTF-8. */
  readonly encoding?: string;
  /** While it returns true, each script carries its whole source map. */
  readonly isDebugged?: () => boolean;
  /** The mudlib's URL in those maps, with its last slash. */
  readonly sourceRoot?: string;
  readonly onOutcome?: (outcome: Outcome) => void;
}

class Module extends CompiledProgram implements LoadedModule {
  declare readonly parents: readonly Module[];
  readonly link: LinkableCode["link"];
  readonly scriptName: string;
  readonly positionAt = positionFinder(() => this.record.part("positions"));

  constructor(program: CompiledProgram, code: string, mapUrl: string | undefined) {
    super(program);
    this.scriptName = scriptNameOf(this.path, this.record.digest);
    this.link = evaluateModule(code, this.scriptName, mapUrl);
  }

  positionOfFunction(name: string): SourcePosition | undefined {
    const found = this.record.part("functions")?.find(([defined]) => defined === name);
    return found && { path: found[1], line: found[2] };
  }

  get inclusions(): readonly Inclusion[] {
    return this.record.part("inclusions").map(([name, style, path, depth]) => ({ name, style, path, depth }));
  }

  get includes(): readonly string[] {
    return [...new Set(this.inclusions.filter(({ style }) => style !== "automatic").map(({ path }) => path))];
  }
}

export class Loader implements ProgramLoader {
  private readonly options: LoaderOptions;
  private loadedCompiler: Compiler | undefined;
  /** For a parent that the driver is about to load, the programs that wait for it, outermost first. */
  private readonly waitingHeirs = new Map<string, readonly string[]>();

  constructor(options: LoaderOptions) {
    this.options = options;
  }

  load({ path, text }: SourceFile, rulings: CompileRulings): LoadResult {
    const content = text === undefined ? this.options.sources.program(path) : contentOf(text);
    if (!content) return { kind: "missing" };
    const chain = [...(this.waitingHeirs.get(path) ?? []), path];
    this.waitingHeirs.delete(path);
    const inquiry = this.inquiry(path, content, rulings, (parent) => this.loadParent(parent, chain, rulings));
    const obtained = this.obtain(inquiry, text === undefined ? (this.options.stores ?? []) : []);
    if (!obtained) return { kind: "failed", errors: report([sealed(path)], path, rulings) };

    const { outcome, code, store } = obtained;
    this.options.onOutcome?.(outcome);
    const errors = report(outcome.summary.diagnostics, path, rulings);
    if (!outcome.program || code === undefined) return { kind: "failed", errors };
    const mapUrl = this.debuggerMap(inquiry, () => outcome.record.part("positions")) ?? store?.mapUrl?.(path);
    return { kind: "loaded", module: new Module(outcome.program, code, mapUrl) };
  }

  loadSnippet(snippet: Snippet, rulings: CompileRulings): SnippetResult {
    const { path, text } = snippet;
    const noParent = (): ParentFailure => ({ code: "inherit-refused", message: "A snippet cannot inherit" });
    const inquiry = this.inquiry(path, contentOf(text), rulings, noParent);
    const { diagnostics = [sealed(path)], output } = this.compiler()?.compileSnippet(inquiry, snippet) ?? {};
    const errors = report(diagnostics, path, rulings);
    if (!output) return { kind: "failed", errors };
    const scriptName = scriptNameOf(path, digest(output.code));
    const positions = (): Positions => output.positions;
    const link = evaluateModule(output.code, scriptName, this.debuggerMap(inquiry, positions));
    return {
      kind: "loaded",
      module: { path, link, scriptName, positionAt: positionFinder(positions) },
      end: output.end,
    };
  }

  expandMacro(name: string, rest: string): string | undefined {
    return this.loadedCompiler?.expandMacro(name, rest);
  }

  private compiler(): Compiler | undefined {
    this.loadedCompiler ??= this.options.compiler?.();
    return this.loadedCompiler;
  }

  private inquiry(path: string, content: SourceContent, rulings: CompileRulings, parents: ParentSource): Inquiry {
    const { sources, encoding } = this.options;
    return new Inquiry(path, content, { sources, rulings, fallbackEncoding: encoding }, parents);
  }

  private obtain(inquiry: Inquiry, stores: readonly ModuleStore[]): Obtained | undefined {
    for (const store of stores) {
      const reused = reuse(inquiry, store);
      if (reused) return reused;
    }
    const artifact = this.compiler()?.compileProgram(inquiry);
    if (!artifact) return undefined;
    for (const store of stores) store.save(inquiry.source.path, artifact);
    return {
      outcome: outcomeOf(inquiry, artifact.record, artifact.summary, false),
      code: artifact.code,
      store: stores.at(-1),
    };
  }

  private loadParent(parent: SourceFile, chain: readonly string[], rulings: CompileRulings): Module | ParentFailure {
    const heir = chain[chain.length - 1];
    const start = chain.indexOf(parent.path);
    if (start >= 0) return inheritCycle([heir, ...chain.slice(start, -1)]);
    this.waitingHeirs.set(parent.path, chain);
    try {
      const loaded = rulings.loadParent(parent, heir);
      if (loaded instanceof Module) return loaded;
      if ("refused" in loaded) return { code: "inherit-refused", message: loaded.refused };
      throw new TypeError(`The module of ${parent.path} comes from another loader`);
    } finally {
      this.waitingHeirs.delete(parent.path);
    }
  }

  private debuggerMap(inquiry: Inquiry, positionsOf: () => Positions | undefined): string | undefined {
    const { isDebugged, sourceRoot = PORTABLE_ROOT, sources, encoding } = this.options;
    const positions = isDebugged?.() ? positionsOf() : undefined;
    if (!positions) return undefined;
    const textOf = (path: string): string | undefined => {
      const data = (path === inquiry.source.path ? inquiry.source.content : sources.header(path))?.read();
      return data && this.compiler()?.decode(data, encoding);
    };
    return inlineMapUrl(sourceMapText(positions, sourceRoot, textOf));
  }
}

interface Obtained {
  readonly outcome: Outcome;
  readonly code?: string;
  readonly store?: ModuleStore;
}

function reuse(inquiry: Inquiry, store: ModuleStore): Obtained | undefined {
  const { path } = inquiry.source;
  const outcome = replay(inquiry, ModuleRecord.read(store.record(path)));
  if (!outcome?.summary.output) return outcome && { outcome };
  const code = store.code(path, outcome.summary.output);
  return code && digest(code) === outcome.summary.output.codeDigest ? { outcome, code, store } : undefined;
}

function sealed(path: string): Diagnostic {
  return {
    code: "sealed",
    severity: "error",
    message: "This code is new or changed, and a sealed bundle has no compiler",
    help: "Make a new bundle, or bundle without --sealed.",
    location: { path, line: 1, column: 1, length: 0, sourceLine: "" },
    related: [],
  };
}

/** Returns the errors among them. */
function report(diagnostics: readonly Diagnostic[], program: string, rulings: CompileRulings): CompileMessage[] {
  const messages = diagnostics.map(({ severity, code, message, help, location }): CompileMessage => {
    const { path, line, column, sourceLine } = location;
    return { severity, code, message, help, program, path, line, column, sourceLine };
  });
  for (const message of messages) rulings.report(message);
  return messages.filter(({ severity }) => severity === "error");
}

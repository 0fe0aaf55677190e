import type {
  CompileMessage,
  CompileRulings,
  LinkableCode,
  LoadResult,
  ProgramLoader,
  Snippet,
  SnippetResult,
  SourceFile,
} from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import { decodeSource } from "@lpcc/syntax";
import { CompiledProgram } from "./compiled-program.ts";
import type { Compiler } from "./compiler.ts";
import { Inquiry, inheritCycle, type ParentFailure, type ParentSource } from "./inquiry.ts";
import { Module } from "./module.ts";
import type { ModuleStore } from "./module-store.ts";
import type { LoaderPlatform } from "./platform.ts";
import { positionFinder } from "./positions.ts";
import type { Positions } from "./record.ts";
import { asScript, scriptNameOf } from "./script.ts";
import { inlineMapUrl, PORTABLE_ROOT, sourceMapText, withoutRepeats } from "./source-map.ts";
import type { SourceContent, SourceTree } from "./source-tree.ts";
import { type Outcome, obtain } from "./steps.ts";

export interface LoaderOptions {
  readonly platform: LoaderPlatform;
  readonly sources: SourceTree;
  /** Called only when something has to be compiled. A sealed bundle has none. */
  readonly compiler: (() => Compiler) | undefined;
  /** They are searched in order, and each is offered what has to be compiled. */
  readonly stores?: readonly ModuleStore[];
  /** The encoding of files that are not valid UTF-8. */
  readonly encoding?: string;
  /** The mudlib's URL in a debugger's source maps, with its last slash. */
  readonly sourceRoot?: string;
  readonly onOutcome?: (outcome: Outcome) => void;
}

/** Loads programs into a running world: reads the source, obtains a module for it, and evaluates the module. */
export class Loader implements ProgramLoader {
  private readonly options: LoaderOptions;
  private loadedCompiler: Compiler | undefined;
  /** For a parent that the driver is about to load, the programs that wait for it, outermost first. */
  private readonly waitingHeirs = new Map<string, readonly string[]>();

  constructor(options: LoaderOptions) {
    this.options = options;
  }

  load({ path, text }: SourceFile, rulings: CompileRulings): LoadResult {
    const { platform, sources, stores = [], onOutcome } = this.options;
    const content = text === undefined ? sources.program(path) : sources.contentOf(text);
    if (!content) return { kind: "missing" };
    const chain = [...(this.waitingHeirs.get(path) ?? []), path];
    this.waitingHeirs.delete(path);
    const inquiry = this.inquiry(path, content, rulings, (parent) => this.loadParent(parent, chain, rulings));

    // A source that the master supplied has no file, so it is not stored.
    const { outcome, code, store } = this.obtainWithCode(inquiry, text === undefined ? stores : []);
    if (!outcome) return { kind: "failed", errors: report([sealed(path)], path, rulings) };
    const { record, summary } = outcome;
    const program = outcome.program && forRunning(outcome.program);
    onOutcome?.({ ...outcome, program });
    const errors = report(summary.diagnostics, path, rulings);
    if (!program || code === undefined) return { kind: "failed", errors };

    const scriptName = scriptNameOf(path, record.digest);
    const mapUrl = this.debuggerMap(inquiry, () => program.record.part("positions")) ?? store?.mapUrl?.(path);
    const module = new Module(program, scriptName, this.evaluate(code, scriptName, mapUrl));
    if (platform.debugger?.isListening()) platform.debugger.noteLoad(module, inquiry);
    return { kind: "loaded", module };
  }

  loadSnippet(snippet: Snippet, rulings: CompileRulings): SnippetResult {
    const { path, text } = snippet;
    const noParent = (): ParentFailure => ({ code: "inherit-refused", message: "A snippet cannot inherit" });
    const inquiry = this.inquiry(path, this.options.sources.contentOf(text), rulings, noParent);
    const { diagnostics = [sealed(path)], output } = this.compiler()?.compileSnippet(inquiry, snippet) ?? {};
    const errors = report(diagnostics, path, rulings);
    if (!output) return { kind: "failed", errors };
    const scriptName = scriptNameOf(path, inquiry.digest(output.code));
    const positions = (): Positions => output.positions;
    const link = this.evaluate(output.code, scriptName, this.debuggerMap(inquiry, positions));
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

  /** Also gives the module's code, and the store that holds its source map. */
  private obtainWithCode(
    inquiry: Inquiry,
    stores: readonly ModuleStore[],
  ): { outcome?: Outcome; code?: string; store?: ModuleStore } {
    let found: { code?: string; store?: ModuleStore } = {};
    const outcome = obtain(inquiry, {
      stores,
      isIntact(store, { output }) {
        if (!output) return true;
        const code = store.code(inquiry.source.path, output);
        found = { code, store };
        return code !== undefined && (store.isTrusted || inquiry.digest(code) === output.codeDigest);
      },
      compile: () => {
        const artifact = this.compiler()?.compileProgram(inquiry);
        found = { code: artifact?.code, store: stores.at(-1) };
        return artifact;
      },
    });
    return { outcome, ...found };
  }

  private evaluate(code: string, scriptName: string, mapUrl: string | undefined): LinkableCode["link"] {
    return this.options.platform.evaluate(asScript(code, mapUrl), scriptName) as LinkableCode["link"];
  }

  /** The driver loads a parent as an object, which calls `load` again. */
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
    const { platform, sourceRoot = PORTABLE_ROOT, sources } = this.options;
    const positions = platform.debugger?.isListening() ? positionsOf() : undefined;
    if (!positions) return undefined;
    const textOf = (path: string): string | undefined => {
      const data = (path === inquiry.source.path ? inquiry.source.content : sources.header(path))?.read();
      return data && decodeSource(path, data, inquiry.encodings(undefined)).text;
    };
    return inlineMapUrl(sourceMapText(withoutRepeats(positions), sourceRoot, textOf));
  }
}

/** The answers and the advice are half of a record, and a running program needs neither. */
function forRunning(program: CompiledProgram): CompiledProgram {
  const record = program.record.withOnly("interface", "positions", "functions", "inclusions", "sought");
  return new CompiledProgram({ ...program, record });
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

/** Passes each diagnostic to the driver, and returns the errors among them. */
function report(diagnostics: readonly Diagnostic[], program: string, rulings: CompileRulings): CompileMessage[] {
  const messages = diagnostics.map(({ severity, code, message, help, location }): CompileMessage => {
    const { path, line, column, sourceLine } = location;
    return { severity, code, message, help, program, path, line, column, sourceLine };
  });
  for (const message of messages) rulings.report(message);
  return messages.filter(({ severity }) => severity === "error");
}

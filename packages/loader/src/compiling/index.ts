import { type CompileHost, compile, compileFragment, type Instruments } from "@lpcc/compiler";
import { FlowFacts } from "@lpcc/compiler/analysis";
import { verify } from "@lpcc/compiler/check";
import { gatherFacts } from "@lpcc/compiler/lint";
import { baseNameOf } from "@lpcc/dialects/basics";
import type { Snippet } from "@lpcc/runtime/loading";
import { type Dependencies, type MacroExpander, parse, type SourceFile } from "@lpcc/syntax";
import { lineageOf } from "../compiled-program.ts";
import type { CompiledSnippet, Compiler, Judge, Verdict } from "../compiler.ts";
import { isNamedInSettings } from "../fingerprints.ts";
import type { Inquiry } from "../inquiry.ts";
import { type Artifact, modulePath } from "../module-store.ts";
import type { Answer } from "../questions.ts";
import { ModuleRecord, type RecordParts } from "../record.ts";
import { MAP_COMMENT, urlPath } from "../script.ts";
import { PORTABLE_ROOT, sourceMapText } from "../source-map.ts";
import { AnswerLog } from "./answer-log.ts";
import { decoded, recordingHost } from "./recording-host.ts";

const verifying: Judge = (file, host) => {
  const parsed = parse(file, host.profile, host);
  const { checked, diagnostics } = verify(parsed, host);
  return { parsed, checked, diagnostics: [...parsed.diagnostics, ...diagnostics] };
};

/** What compiling gives beyond checking. */
interface Module {
  readonly code: string;
  readonly map: string;
  readonly facts: FlowFacts;
  readonly parts: Pick<RecordParts, "positions" | "functions" | "inclusions" | "sought">;
}

/** The instruments are not recorded, so what is compiled with them must have a store of its own. */
export interface CompilerOptions extends Instruments {
  /** Also record what only a build looks at. A running game saves that work. */
  readonly advises?: boolean;
}

class RecordingCompiler implements Compiler {
  /** The macros of the innermost compilation under way. */
  private macros: MacroExpander | undefined;

  constructor(private readonly options: CompilerOptions) {}

  compileProgram(inquiry: Inquiry): Artifact {
    const log = new AnswerLog(inquiry);
    const file = decoded(inquiry, inquiry.source);
    const { parsed, diagnostics, output } = this.asking(inquiry, log, (host) => compile(file, host));
    if (!output) return this.record(inquiry, log, { parsed, diagnostics });

    const mapName = `${urlPath(modulePath(baseNameOf(file.path)))}.map`;
    const code = `${output.code}\n${MAP_COMMENT}${mapName}\n`;
    const { sources, names, mappings } = output.map;
    const positions = { sources, names, mappings };
    const map = sourceMapText(positions, PORTABLE_ROOT, (path) => parsed.sources.textOf(path));
    const { checked, facts } = output;
    const parts: Module["parts"] = {
      positions,
      functions: checked.functions.map(({ name, span }) => {
        const { path, line } = parsed.sources.locate(span);
        return [name, path, line];
      }),
      inclusions: parsed.inclusions.map(({ name, style, path, depth }) => [name, style, path, depth]),
      sought: [...checked.soughtInParents].join(" "),
    };
    return this.record(inquiry, log, { parsed, diagnostics, checked }, { code, map, facts, parts });
  }

  /** Every diagnostic comes from the parser and the checker. */
  checkProgram(inquiry: Inquiry, judge = verifying): Artifact {
    const log = new AnswerLog(inquiry);
    const file = decoded(inquiry, inquiry.source);
    const verdict = this.asking(inquiry, log, (host) => judge(file, host));
    return this.record(inquiry, log, verdict);
  }

  private record(inquiry: Inquiry, log: AnswerLog, verdict: Verdict, module?: Module): Artifact {
    const { parsed, diagnostics, checked } = verdict;
    const { digest } = inquiry;
    const answers = [...firstAnswers(inquiry, parsed.dependencies, checked === undefined), ...log.answers];
    const flow = module?.facts ?? new FlowFacts(inquiry.surroundings.rulings.profile);
    const advice = this.options.advises
      ? { portability: parsed.portability, facts: checked && gatherFacts(checked, flow, parsed.sources) }
      : undefined;
    if (!checked) {
      const summary = { answers, diagnostics };
      return { record: ModuleRecord.of({ summary, advice }, digest), summary };
    }
    const { code = "", map = "", parts } = module ?? {};
    const parents = checked.interface.inherits.map(({ path }) => path);
    const lineage = lineageOf(checked.interface, inquiry.parentsAt(parents), digest);
    // No code has the empty digest, so a loader never takes what was only checked.
    const [codeDigest, mapDigest] = module ? [digest(code), digest(map)] : ["", ""];
    const summary = { answers, diagnostics, output: { codeDigest, mapDigest, lineage, parents } };
    const record = ModuleRecord.of({ summary, interface: checked.interface, advice, ...parts }, digest);
    return { record, summary, code, map };
  }

  compileSnippet(inquiry: Inquiry, snippet: Snippet): CompiledSnippet {
    const file = decoded(inquiry, inquiry.source);
    const { diagnostics, output, end } = this.asking(inquiry, new AnswerLog(inquiry), (host) =>
      compileFragment(file, snippet.kind, host, snippet, { detectEnd: snippet.detectEnd }),
    );
    return { diagnostics, output: output && { code: output.code, positions: output.map, end } };
  }

  expandMacro(name: string, rest: string): string | undefined {
    return this.macros?.(name, rest);
  }

  private asking<Result>(inquiry: Inquiry, log: AnswerLog, work: (host: CompileHost) => Result): Result {
    const outer = this.macros;
    const watch = (expand: MacroExpander): void => {
      this.macros = expand;
    };
    try {
      return work(Object.assign(recordingHost(inquiry, log, watch), this.options));
    } finally {
      this.macros = outer;
    }
  }
}

/** These go first: if a macro has changed, the master should not hear of includes that now lie in a dead branch. */
function firstAnswers(inquiry: Inquiry, { macros, comparisons }: Dependencies, isBroken: boolean): Answer[] {
  const log = new AnswerLog(inquiry);
  log.add(["source"]);
  log.add(["settings"]);
  // An undefined name in a broken program may be a macro that the driver has under other settings.
  if (isBroken) log.add(["macro-names"]);
  macros.forEach((body, name) => {
    if (body !== undefined || !isNamedInSettings(name)) log.add(["macro", name]);
  });
  for (const { name, operator, value } of comparisons) log.addUnlessKnown(["comparison", name, operator, value]);
  return log.answers;
}

/** A program's source and a host that answers as it did when the program was loaded, for a debugger. */
export function askingAgain(inquiry: Inquiry): { file: SourceFile; host: CompileHost } {
  const host = recordingHost(inquiry, new AnswerLog(inquiry), () => {});
  return { file: decoded(inquiry, inquiry.source), host: { ...host, echo: undefined } };
}

export function createCompiler(options: CompilerOptions = {}): Compiler {
  return new RecordingCompiler(options);
}

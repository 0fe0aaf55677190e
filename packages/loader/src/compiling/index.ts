import { type CompileHost, compile, compileFragment, type Instruments } from "@lpcc/compiler";
import { analyse } from "@lpcc/compiler/analysis";
import { verify } from "@lpcc/compiler/check";
import { gatherFacts } from "@lpcc/compiler/lint";
import type { Snippet } from "@lpcc/runtime/loading";
import { type Dependencies, type MacroExpander, parse, type SourceFile } from "@lpcc/syntax";
import { lineageOf } from "../compiled-program.ts";
import type { CompiledSnippet, Compiler } from "../compiler.ts";
import { isNamedInSettings } from "../fingerprints.ts";
import type { Inquiry } from "../inquiry.ts";
import { type Artifact, modulePath } from "../module-store.ts";
import type { Answer } from "../questions.ts";
import { ModuleRecord } from "../record.ts";
import { MAP_COMMENT, urlPath } from "../script.ts";
import { PORTABLE_ROOT, sourceMapText } from "../source-map.ts";
import { AnswerLog } from "./answer-log.ts";
import { decoded, recordingHost } from "./recording-host.ts";

class RecordingCompiler implements Compiler {
  private readonly extras: Instruments;
  /** The macros of the innermost compilation under way. */
  private macros: MacroExpander | undefined;

  constructor(extras: Instruments) {
    this.extras = extras;
  }

  compileProgram(inquiry: Inquiry): Artifact {
    return this.record(inquiry, compile);
  }

  checkProgram(inquiry: Inquiry): Artifact {
    return this.record(inquiry, checkOnly);
  }

  private record(inquiry: Inquiry, translate: typeof compile): Artifact {
    const log = new AnswerLog(inquiry);
    const { digest } = inquiry;
    const file = decoded(inquiry, inquiry.source);
    const { parsed, diagnostics, output } = this.asking(inquiry, log, (host) => translate(file, host));
    const answers = [...firstAnswers(inquiry, parsed.dependencies, output === undefined), ...log.answers];
    const { portability } = parsed;
    const inclusions = parsed.inclusions.map(({ name, style, path, depth }) => [name, style, path, depth] as const);
    if (!output) {
      const summary = { answers, diagnostics };
      return { record: ModuleRecord.of({ summary, inclusions, advice: { portability } }, digest), summary };
    }

    const mapName = `${urlPath(modulePath(file.path).slice(file.path.lastIndexOf("/") + 1))}.map`;
    const code = `${output.code}\n${MAP_COMMENT}${mapName}\n`;
    const { sources, names, mappings } = output.map;
    const positions = { sources, names, mappings };
    const map = sourceMapText(positions, PORTABLE_ROOT, (path) => parsed.sources.textOf(path));
    const parents = output.interface.inherits.map(({ path }) => path);
    const lineage = lineageOf(output.interface, inquiry.parentsAt(parents), digest);
    const summary = {
      answers,
      diagnostics,
      output: { codeDigest: digest(code), mapDigest: digest(map), lineage, parents },
    };
    const record = ModuleRecord.of(
      {
        summary,
        interface: output.interface,
        positions,
        functions: output.checked.functions.map(({ name, span }) => {
          const { path, line } = parsed.sources.locate(span);
          return [name, path, line];
        }),
        inclusions,
        sought: [...output.checked.soughtInParents].join(" "),
        advice: { portability, facts: gatherFacts(output.checked, output.facts, parsed.sources) },
      },
      digest,
    );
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
      return work(Object.assign(recordingHost(inquiry, log, watch), this.extras));
    } finally {
      this.macros = outer;
    }
  }
}

/** Every diagnostic comes from these two passes. The module is left empty. */
const checkOnly: typeof compile = (file, host) => {
  const parsed = parse(file, host.profile, host);
  const { checked, diagnostics } = verify(parsed, host);
  const module = { code: "", map: { sources: [], names: [], mappings: "" } };
  const output = checked && {
    ...module,
    interface: checked.interface,
    checked,
    get facts() {
      return analyse(checked, host.profile);
    },
  };
  return { parsed, diagnostics: [...parsed.diagnostics, ...diagnostics], output };
};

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

/** `extras`, such as coverage counters, are not recorded, so what is compiled with them must have a store of its own. */
export function createCompiler(extras: Instruments = {}): Compiler {
  return new RecordingCompiler(extras);
}

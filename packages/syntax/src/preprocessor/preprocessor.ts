import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import type { SourceHost } from "../host.ts";
import { type Directive, LexedFile } from "../lexer/lexed-file.ts";
import { UNDECODED } from "../lexer/strings.ts";
import { error, type Problem, spell, type Token, warning } from "../lexer/token.ts";
import { formatLimit, LIMITS } from "../limits.ts";
import type { FileOrigin, FilePlace, MacroOrigin } from "../source/origin.ts";
import { Abandoned, ProblemLog } from "../source/problem-log.ts";
import type { SourceFile } from "../source/source-file.ts";
import { spanOfTokens } from "../source/span.ts";
import { TokenList } from "../source/token-list.ts";
import { evaluateCondition } from "./condition.ts";
import { DefinitionRun } from "./definition-run.ts";
import { Expander, type ExpansionMode } from "./expander.ts";
import { fileOrigin, Includes, type Reading } from "./includes.ts";
import { MacroTable } from "./macro-table.ts";
import { Pragmas } from "./pragmas.ts";
import type { SharedWork } from "./shared-work.ts";
import type { Tracer } from "./tracer.ts";

interface Conditional {
  readonly place: FilePlace;
  /** Whether one of its branches has been read. */
  taken: boolean;
  sawElse: boolean;
}

/** Turns one program into the tokens that the parser reads. */
export class Preprocessor {
  /** Ends with a token for the end of the file. */
  readonly output = new TokenList();
  readonly log = new ProblemLog(() => this.output.length);
  readonly macros: MacroTable;
  readonly includes: Includes;
  readonly pragmas: Pragmas;
  readonly expander: Expander;
  readonly tracer: Tracer | undefined;
  readonly traits: SyntaxTraits;
  abandoned = false;
  private readonly host: SourceHost;
  private readonly shared: SharedWork;
  private readonly program: FileOrigin;
  private readonly conditionals: Conditional[] = [];
  private readonly undecodedFiles = new Set<string>();
  /** The directive being executed. */
  private place: FilePlace;

  constructor(source: SourceFile, host: SourceHost, shared: SharedWork, tracer?: Tracer) {
    const { lexicon } = shared;
    this.tracer = tracer;
    this.host = host;
    this.shared = shared;
    this.traits = lexicon.traits;
    this.program = fileOrigin(new LexedFile(source, lexicon), undefined);
    this.place = { origin: this.program, offset: 0, length: 0 };
    this.macros = new MacroTable(host, shared, this.log);
    this.includes = new Includes(host, shared, this.log);
    this.pragmas = new Pragmas(this.traits, host, this.log);
    this.expander = new Expander(this.macros, lexicon, this.log, () => this.place, tracer);
  }

  run(): this {
    this.host.watchMacros?.((name, rest) => this.expander.textOf(name, rest));
    try {
      this.readAll();
    } catch (fault) {
      if (!(fault instanceof Abandoned)) throw fault;
      this.abandoned = true;
    }
    const offset = Math.max(0, this.program.file.source.text.trimEnd().length - 1);
    this.output.push({ kind: "end", text: "", value: "", offset, gap: 1, problem: undefined }, this.program);
    return this;
  }

  private readAll(): void {
    const { open } = this.includes;
    this.includes.start(this.program);
    const { globalInclude } = this.host;
    if (globalInclude) this.include(/^["<]/.test(globalInclude) ? globalInclude : `"${globalInclude}"`, []);
    for (let reading = open.at(-1); reading; reading = open.at(-1)) {
      const { chunk } = reading;
      if (!chunk) {
        open.pop();
        continue;
      }
      if (chunk.tokens.length > 0) this.emit(chunk.tokens, reading.origin);
      reading.chunk = undefined;
      if (chunk.directive) this.execute(chunk.directive, reading);
    }
    const unclosed = this.conditionals.at(-1);
    if (unclosed) this.log.report(missingEndif(), unclosed.place);
  }

  private emit(tokens: readonly Token[], origin: FileOrigin): void {
    const { output } = this;
    const start = output.length;
    this.expander.expand({ tokens, origins: origin }, output, "code");
    if (output.length > LIMITS.tokens || tokens.length > LIMITS.tokens) {
      const message = `This program has more than ${formatLimit(LIMITS.tokens)} tokens`;
      this.log.abandon(error("program-too-large", message), output.placeAt(Math.min(LIMITS.tokens, output.length - 1)));
    }
    for (let index = start; index < output.length; index++) {
      const { problem, kind } = output.tokens[index];
      if (!problem || (problem === UNDECODED && !this.includes.anyDamaged && kind !== "illegal")) continue;
      const from = output.origins[index];
      const expansion = from.kind === "macro" ? from : undefined;
      const place = output.placeAt(index);
      const reported = problem === UNDECODED ? this.describeUndecoded(expansion?.definedAt ?? place) : problem;
      if (reported) this.log.report(reported, place, { expansion, token: index });
    }
  }

  /** A wrong encoding is one mistake, however many strings of the file it spoils. */
  private describeUndecoded({ origin }: FilePlace): Problem | undefined {
    if (this.undecodedFiles.has(origin.path)) return undefined;
    this.undecodedFiles.add(origin.path);
    const { encoding } = origin.file.source;
    if (encoding === undefined) return UNDECODED;
    const help = "The file may be in another encoding, or a character may have been cut in half.";
    return error(UNDECODED.code, `This text is not valid ${encoding}`, help);
  }

  private execute(first: Directive, reading: Reading): void {
    const { origin } = reading;
    let directive = first;
    for (;;) {
      this.place = { origin, offset: directive.offset, length: directive.end - directive.offset };
      this.expander.spend(1, this.place);
      if (directive.endsInComment) {
        this.log.abandon(error("unterminated-comment", "The comment on this line is never closed"), this.place);
      }
      if (directive.name === "define") {
        directive = this.define(directive, origin);
        break;
      }
      if (this.isFollowedByActiveText(directive)) break;
      const branch = origin.file.branchAfter(directive);
      if (branch) this.tracer?.skip(origin.file, directive, branch);
      directive = branch ?? this.log.abandon(missingEndif(), this.conditionals.at(-1)?.place ?? this.place);
    }
    reading.chunk = origin.file.chunkAfter(directive);
  }

  /** Also takes the definitions that follow directly, and returns the last. */
  private define(first: Directive, origin: FileOrigin): Directive {
    const run = this.shared.definitionsFrom(first, origin);
    if (!(run instanceof DefinitionRun)) {
      this.log.report(run, this.place);
      return first;
    }
    this.expander.spend(run.definitions.length - 1, this.place);
    this.macros.defineAll(run, origin);
    this.tracer?.define(run, origin);
    return run.last;
  }

  private isFollowedByActiveText(directive: Directive): boolean {
    const { name } = directive;
    if (name === "if" || name === "ifdef" || name === "ifndef") {
      const taken =
        name === "if"
          ? this.evaluate(directive)
          : this.macros.isDefined(this.macroNamedBy(directive)) === (name === "ifdef");
      this.conditionals.push({ place: this.place, taken, sawElse: false });
      return taken;
    }
    if (name === "elif" || name === "else" || name === "endif") return this.branch(directive);
    this.perform(directive);
    return true;
  }

  private branch(directive: Directive): boolean {
    const { name } = directive;
    const conditional = this.conditionals.at(-1);
    if (!conditional) {
      this.log.report(error("unbalanced-conditional", `This #${name} has no #if before it`), this.place);
      return true;
    }
    if (name !== "elif") this.checkEnd(name, directive.operand);
    if (name === "endif") {
      this.conditionals.pop();
      return true;
    }
    if (conditional.sawElse && this.traits.conditions === "strict") {
      this.log.report(error("unbalanced-conditional", `This #${name} comes after the #else`), this.place);
    }
    const isActive = !conditional.taken && (name === "else" || this.evaluate(directive));
    conditional.taken ||= isActive;
    // LDMud notices a second #else only if the branch of the first one was active.
    conditional.sawElse = name === "else" && isActive;
    return isActive;
  }

  private perform(directive: Directive): void {
    const { operand } = directive;
    const { place, log } = this;
    const name =
      directive.name === "" && /^\d/.test(operand) && this.traits.directives.has("") ? "line" : directive.name;
    switch (this.traits.directives.has(name) ? name : "unknown") {
      case "undef":
        this.macros.undefine(this.macroNamedBy(directive), place);
        break;
      case "include":
        this.include(operand, /^(<|"[^"]*"\s*$)/.test(operand) ? [] : this.shared.operandTokens(directive));
        break;
      case "pragma":
        this.pragmas.read(operand, spanOfTokens(this.output.length, 0), place);
        break;
      case "line":
        this.markLine(directive);
        break;
      case "echo":
        this.host.echo?.(operand.trim());
        break;
      case "error":
        log.report(error("error-directive", `#error ${operand.trim()}`), place);
        break;
      case "warn":
        log.report(warning("warn-directive", `#warn ${operand.trim()}`), place);
        break;
      case "unknown":
        log.report(error("unknown-directive", `#${name} is not a directive`), place);
    }
  }

  private evaluate(directive: Directive): boolean {
    const tokens = this.shared.operandTokens(directive);
    const outcome =
      tokens.length === 0
        ? error("bad-condition", `#${directive.name} needs a condition`)
        : evaluateCondition(this.expandOperand(tokens, "condition"), this.traits);
    if (typeof outcome === "boolean") return outcome;
    this.log.report(outcome, this.place);
    return false;
  }

  /** `tokens` are those of an operand that may hold macros, and empty for one that is plainly a file name. */
  private include(operand: string, tokens: readonly Token[]): void {
    let text = operand;
    if (tokens.length > 0) {
      const expanded = this.expandOperand(tokens, "argument");
      const joins = this.traits.joinsIncludeNames && expanded.every(({ kind }) => kind === "string");
      text = joins ? `"${expanded.map((token) => token.text.slice(1, -1)).join("")}"` : spell(expanded);
    }
    const [written, quoted, system] = /^(?:"([^"]*)"|<([^>]*)>)/.exec(text) ?? [];
    const hasExcess = quoted !== undefined && this.traits.joinsIncludeNames && text.trim() !== written;
    if (system !== undefined) this.checkEnd("include", text.slice(written?.length));
    if (written === undefined || hasExcess) {
      this.includes.fail(error("bad-directive", '#include needs one file name, as "name" or <name>'), this.place);
      return;
    }
    const path = this.includes.include(quoted ?? system, quoted === undefined, this.place);
    // The global include has no directive, so its place is empty.
    if (path !== undefined && this.place.length > 0) this.tracer?.include(path, this.place);
  }

  private expandOperand(tokens: readonly Token[], mode: ExpansionMode): Token[] {
    this.expander.spend(tokens.length, this.place);
    const origins: MacroOrigin = {
      kind: "macro",
      name: "",
      definedAt: undefined,
      within: undefined,
      usedAt: this.place,
    };
    const expanded = this.expander.expand({ tokens, origins }, new TokenList(), mode).tokens;
    if (mode === "condition") return this.macros.constantsOfCondition(expanded);
    return expanded.map((token) => this.macros.constantOf(token));
  }

  private markLine(directive: Directive): void {
    const [, line, path] = /^(\d{1,9})\s*(?:"\/?([^"]*)")?/.exec(directive.operand) ?? [];
    if (line === undefined) {
      this.log.report(error("bad-directive", "#line needs a line number"), this.place);
      return;
    }
    this.checkEnd("line", directive.operand.slice(line.length));
    const { file, lineMarks } = this.place.origin;
    const shift = Number(line) - 1 - file.lineIndexAt(directive.end);
    lineMarks.push({ offset: directive.end, shift, path: path ?? lineMarks.at(-1)?.path });
  }

  private macroNamedBy(directive: Directive): string {
    const name = this.nameIn(directive);
    this.tracer?.useInDirective(this.macros.find(name), this.place);
    return name;
  }

  /** FluffOS takes the whole operand as the name, so that `#ifdef A || B` is never true. */
  private nameIn(directive: Directive): string {
    const { operand } = directive;
    if (this.traits.conditions === "lenient") return operand.trimEnd();
    const end = operand.search(/\s|$/);
    if (operand === "") this.log.report(error("bad-directive", `#${directive.name} needs a name`), this.place);
    this.checkEnd(directive.name, operand.slice(end));
    return operand.slice(0, end);
  }

  private checkEnd(name: string, rest: string): void {
    if (rest.trim() === "" || this.traits.conditions === "lenient") return;
    const problem = this.pragmas.isPedantic ? error : warning;
    this.log.report(problem("directive-trailing-text", `The text at the end of this #${name} is ignored`), this.place);
  }
}

function missingEndif(): Problem {
  return error("unbalanced-conditional", "This conditional has no #endif");
}

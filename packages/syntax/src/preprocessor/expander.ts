import { startsLowercase } from "../lexer/characters.ts";
import type { Lexicon } from "../lexer/lexicon.ts";
import { scanFragment } from "../lexer/scanner.ts";
import { error, makeToken, notPortable, type Problem, spell, type Token, withGap } from "../lexer/token.ts";
import { formatLimit, LIMITS } from "../limits.ts";
import {
  type FilePlace,
  lineMarkAt,
  type MacroOrigin,
  placeOf,
  positionOf,
  type TokenOrigin,
} from "../source/origin.ts";
import type { ProblemLog } from "../source/problem-log.ts";
import { TokenList } from "../source/token-list.ts";
import { collectArguments, holdsRiskyComment, startsCall } from "./arguments.ts";
import { type Input, InputStack, originIn } from "./input-stack.ts";
import { type Macro, quote } from "./macro.ts";
import type { Binding, MacroTable } from "./macro-table.ts";
import { substituteTokens, wouldJoin } from "./substitution.ts";
import type { Tracer } from "./tracer.ts";

/** "argument" keeps the spacing, since the result may yet be spelled; "condition" knows `defined`. */
export type ExpansionMode = "code" | "argument" | "condition";

const MOST_JOINED_TOKENS = 4;
const COMMENT_IN_ARGUMENTS = notPortable(
  "The C driver reads a comment in a macro's arguments as code, and joins their lines",
  "Move the comment out of the call.",
);

/** Replaces macros by their text. */
export class Expander {
  /** For each use of a macro with arguments, the offset after its closing parenthesis. */
  readonly callEnds = new Map<FilePlace, number>();
  private readonly macros: MacroTable;
  private readonly lexicon: Lexicon;
  private readonly log: ProblemLog;
  private readonly isStandard: boolean;
  private readonly running: InputStack[] = [];
  private readonly currentDirective: () => FilePlace;
  private readonly tracer: Tracer | undefined;
  private steps = 0;

  constructor(
    macros: MacroTable,
    lexicon: Lexicon,
    log: ProblemLog,
    currentDirective: () => FilePlace,
    tracer?: Tracer,
  ) {
    this.tracer = tracer;
    this.currentDirective = currentDirective;
    this.macros = macros;
    this.lexicon = lexicon;
    this.log = log;
    this.isStandard = lexicon.traits.macros === "standard";
  }

  expand(source: Input, output: TokenList, mode: ExpansionMode): TokenList {
    const input = new InputStack(source);
    this.running.push(input);
    let pendingGap = -1;
    for (let token = input.next(); token; token = input.next()) {
      const { origin } = input;
      // Reserved words can be macros too.
      const mayBeMacro = token.kind === "identifier" || startsLowercase(token.text);
      const binding = mayBeMacro ? this.macros.find(token.text) : null;
      if (binding && this.replace(binding, token, input)) {
        if (mode === "argument" && pendingGap < 0) pendingGap = token.gap;
        continue;
      }
      if (mode === "condition") token = this.answerQuery(token, input);
      output.push(pendingGap < 0 ? token : withGap(token, Math.max(pendingGap, token.gap)), origin);
      pendingGap = -1;
    }
    this.running.pop();
    return output;
  }

  /** Counts work against the limit that stops macros and includes from growing without bound. */
  spend(steps: number, place: FilePlace): void {
    this.steps += steps;
    if (this.steps <= LIMITS.preprocessorSteps) return;
    const message = `Macros and directives grow past ${formatLimit(LIMITS.preprocessorSteps)} tokens here`;
    this.log.abandon(
      error("expansion-too-large", message, "Look for macros that use another macro repeatedly."),
      place,
    );
  }

  /** One step of expansion as text, for LDMud's `expand_define`. */
  textOf(name: string, rest: string): string | undefined {
    const binding = this.macros.find(name);
    if (!binding) return undefined;
    const { macro } = binding;
    if (!macro.parameters) return (binding.source === "place" ? this.placeText(name, "") : macro.body) + rest;
    const input = new InputStack({ tokens: scanFragment(rest, this.lexicon), origins: this.here().origin });
    const given = startsCall(input) ? collectArguments(input, this.lexicon.traits) : undefined;
    if (!given || this.checkCount(macro, given)) return undefined;
    const text = (index: number) => spell(given[index].tokens);
    return binding.source === "place" ? this.placeText(name, text(0)) : macro.substituteText(text, text);
  }

  /** Pushes the macro's text, unless the name is to stay as it is. */
  private replace(binding: Binding, name: Token, input: InputStack): boolean {
    const { macro } = binding;
    if (this.isStandard && (binding.active > 0 || (macro.parameters && !startsCall(input)))) return false;
    const from = input.origin;
    const origin = expansionOf(binding, name, from);
    if (input.depth > LIMITS.macroDepth || this.running.length > LIMITS.nesting) {
      const help = this.isStandard ? undefined : "In this dialect a macro must not use itself, even through others.";
      const problem = error("macro-too-deep", `The expansion of ${macro.name} nests too deeply`, help);
      this.log.abandon(problem, origin.usedAt, { expansion: origin });
    }
    let text = macro.parameters ? this.call(binding, name, origin, input) : this.plain(binding, name, origin);
    this.tracer?.use(binding, name, from, this.callEnds.get(origin.usedAt));
    this.spend(text.tokens.length + 1, origin.usedAt);
    if (this.lexicon.traits.joinsAfterExpansion) text = this.joinWithFollowing(text, origin, input);
    input.push(text, binding);
    return true;
  }

  private plain({ macro, source }: Binding, name: Token, origin: MacroOrigin): Input {
    if (source === "program" || source === "predefined") return { tokens: macro.tokens, origins: origin };
    if (source === "runtime") {
      const [literal] = macro.tokens;
      return { tokens: [makeToken(`runtime-${literal.kind}`, literal.text, macro.name, name)], origins: origin };
    }
    // Only the parser knows which function a token stands in.
    if (macro.name === "__FUNCTION__") return { tokens: [makeToken("function-name", '""', "", name)], origins: origin };
    return { tokens: scanFragment(this.placeText(macro.name, ""), this.lexicon), origins: origin };
  }

  private call({ macro, source }: Binding, name: Token, origin: MacroOrigin, input: InputStack): Input {
    const refuse = (problem: Problem) => ({ tokens: [makeToken("illegal", "?", "", name, problem)], origins: origin });
    if (!startsCall(input)) return refuse(error("macro-arguments", `The macro ${macro.name} needs arguments`));
    const given = collectArguments(input, this.lexicon.traits);
    if (!given) {
      const help = "A parenthesis may be missing. No directive can stand inside the arguments.";
      return this.log.abandon(
        error("macro-arguments", `The arguments of ${macro.name} never end`, help),
        origin.usedAt,
      );
    }
    if (input.depth === 1 && input.origin === origin.usedAt.origin) {
      const closing = input.base.tokens[input.base.index - 1];
      this.callEnds.set(origin.usedAt, closing.offset + closing.text.length);
    }
    for (const { length } of given) this.spend(length, origin.usedAt);
    const problem = this.checkCount(macro, given) ?? this.checkLength(macro, given);
    if (problem) return refuse(problem);
    if (this.isStandard && given.some(holdsRiskyComment)) this.log.report(COMMENT_IN_ARGUMENTS, origin.usedAt);
    if (source !== "place") return this.substitute(macro, given, origin);
    return { tokens: scanFragment(this.placeText(macro.name, spell(given[0].tokens)), this.lexicon), origins: origin };
  }

  /** FluffOS does not count: it drops extra arguments, and leaves a parameter without one as a name. */
  private checkCount(macro: Macro, given: readonly TokenList[]): Problem | undefined {
    const count = given.length === 1 && given[0].length === 0 ? 0 : given.length;
    const wanted = macro.parameters?.length;
    if (this.isStandard || count === wanted) return undefined;
    const takes = wanted === 1 ? "1 argument" : `${wanted} arguments`;
    return error("macro-arguments", `The macro ${macro.name} takes ${takes}, but is given ${count}`);
  }

  private checkLength(macro: Macro, given: readonly TokenList[]): Problem | undefined {
    const { longestArguments } = this.lexicon.traits;
    let length = given.length;
    for (const { tokens } of given) for (const { text, gap } of tokens) length += text.length + gap;
    if (length <= longestArguments) return undefined;
    return error(
      "macro-arguments",
      `The arguments of ${macro.name} have more than ${formatLimit(longestArguments)} characters`,
    );
  }

  private substitute(macro: Macro, given: readonly TokenList[], origin: MacroOrigin): Input {
    const expanded: TokenList[] = [];
    const expandedAt = (index: number): TokenList | undefined => {
      if (!this.isStandard || index >= given.length) return given[index];
      expanded[index] ??= this.expand(given[index], new TokenList(), "argument");
      return expanded[index];
    };
    const onGrowth = (steps: number) => this.spend(steps, origin.usedAt);
    const asTokens = substituteTokens(macro, expandedAt, origin, this.lexicon, onGrowth);
    if (asTokens) return asTokens;
    const spelled = (argument: TokenList | undefined) => {
      const text = argument && spell(argument.tokens.map((token) => this.macros.constantOf(token)));
      onGrowth(text?.length ?? 0);
      return text;
    };
    const text = macro.substituteText(
      (index) => spelled(given[index]),
      (index) => spelled(expandedAt(index)),
    );
    return { tokens: scanFragment(text.trim(), this.lexicon), origins: origin };
  }

  // With `#define N 5`, `N.0` is the float 5.0.
  private joinWithFollowing(text: Input, origin: MacroOrigin, input: InputStack): Input {
    const last = text.tokens.at(-1);
    const frame = input.upcoming();
    const following = frame?.tokens[frame.index];
    if (!last || !frame || following?.gap !== 0 || !wouldJoin(last, following, this.lexicon)) return text;
    const run = [this.macros.constantOf(last)];
    while (run.length < MOST_JOINED_TOKENS && frame.tokens[frame.index]?.gap === 0)
      run.push(frame.tokens[frame.index++]);
    const joined = new TokenList();
    for (const [index, token] of text.tokens.slice(0, -1).entries()) joined.push(token, originIn(text, index));
    for (const token of scanFragment(" ".repeat(last.gap) + spell(run), this.lexicon)) joined.push(token, origin);
    return joined;
  }

  /** Turns `defined(NAME)` and `efun_defined(name)` into 1 or 0, without expanding the name. */
  private answerQuery(token: Token, input: InputStack): Token {
    const isLenient = this.lexicon.traits.conditions === "lenient";
    const asksEfun = token.text === "efun_defined" && isLenient;
    if (token.text !== "defined" && !asksEfun) return token;
    const hasParentheses = input.peek()?.kind === "(";
    if (hasParentheses) input.next();
    const nameToken = input.next();
    const name = nameToken?.text ?? "";
    if (nameToken && !asksEfun) this.tracer?.use(this.macros.find(name), nameToken, input.origin);
    if (hasParentheses ? input.next()?.kind !== ")" : !isLenient) {
      return makeToken(
        "illegal",
        "?",
        "",
        token,
        error("bad-condition", `${token.text} takes one name in parentheses`),
      );
    }
    const answer = Number(asksEfun ? this.macros.isEfun(name) : this.macros.isDefined(name));
    return makeToken("int", String(answer), answer, token);
  }

  private placeText(name: string, argument: string): string {
    if (name === "__EFUN_DEFINED__") return this.macros.isEfun(argument) ? "1" : "0";
    const place = this.here();
    if (name === "__LINE__") return String(positionOf(place).line);
    const { pathPrefix, placeInHeader } = this.lexicon.traits;
    const path = placeInHeader === "program" ? programPathOf(place) : (lineMarkAt(place)?.path ?? place.origin.path);
    if (name === "__FILE__") return quote(pathPrefix + path);
    const levelsUp = Math.max(0, Number.parseInt(argument, 10) || 0);
    const folders = path.split("/").slice(0, -1 - levelsUp);
    return quote(pathPrefix + folders.map((folder) => `${folder}/`).join(""));
  }

  /** How far the file has been read. */
  private here(): FilePlace {
    const base = this.running[0]?.base;
    return base ? placeOf(base.tokens[base.index - 1], originIn(base, base.index - 1)) : this.currentDirective();
  }
}

function programPathOf({ origin }: FilePlace): string {
  return origin.includedAt ? programPathOf(origin.includedAt) : origin.path;
}

function expansionOf({ macro, definedAt }: Binding, name: Token, from: TokenOrigin): MacroOrigin {
  const within = from.kind === "macro" ? from : undefined;
  return { kind: "macro", name: macro.name, definedAt, within, usedAt: placeOf(name, from) };
}

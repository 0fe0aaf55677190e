import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import type { PeggyOptions } from "../generated/ldmud-parser.js";
import type { Token } from "../lexer/token.ts";
import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import type { Finding } from "../source/diagnostic.ts";
import { positionOf } from "../source/origin.ts";
import { tooManyErrors } from "../source/problem-log.ts";
import { spanOfTokens } from "../source/span.ts";
import { kindsOf, withLegacyWords } from "./contextual-words.ts";
import { encode, GRAMMARS, type Grammar } from "./grammars.ts";
import { describeFault, missingMacroAt } from "./messages.ts";
import { findDeepBracket, findDeepNode, nestingTooDeep } from "./nesting.ts";
import { Recovery, type SyntaxFault } from "./recovery.ts";
import { type GrammarOptions, ParseState } from "./state.ts";

/** Calls a grammar with one of its start rules. */
export type Start<Tree> = (grammar: Grammar, input: Uint8Array, options: GrammarOptions & PeggyOptions) => Tree;

export interface Outcome<Tree> {
  /** Undefined where no tree could be made. */
  readonly tree: Tree | undefined;
  readonly findings: readonly Finding[];
  readonly skippedNames: ReadonlySet<string>;
}

interface Attempt<Tree> {
  readonly tree: Tree | undefined;
  readonly findings: Finding[];
  readonly faults: readonly SyntaxFault[];
  readonly gaveUp: boolean;
}

const LEGACY_HELP = "This is how older drivers wrote it. Pass --legacy to accept it.";

/** Runs a dialect's generated parser over a program's tokens, and turns its failures into findings. */
export class TokenParser<Tree extends object> {
  private readonly program: Preprocessor;
  private readonly tokens: readonly Token[];
  private readonly traits: SyntaxTraits;
  private readonly grammar: Grammar;
  private readonly start: Start<Tree>;
  private readonly detectEnd: boolean;

  constructor(program: Preprocessor, start: Start<Tree>, detectEnd: boolean) {
    this.program = program;
    this.tokens = program.output.tokens;
    this.traits = program.traits;
    this.grammar = GRAMMARS[program.traits.grammar];
    this.start = start;
    this.detectEnd = detectEnd;
  }

  run(): Outcome<Tree> {
    const { tokens, traits } = this;
    const kinds = kindsOf(tokens, this.program.pragmas.list, traits);
    const deepBracket = findDeepBracket(kinds);
    if (deepBracket !== undefined)
      return { tree: undefined, findings: [nestingTooDeep(deepBracket)], skippedNames: new Set() };

    const { tree, findings, faults, gaveUp } = this.parse(kinds);
    const skippedNames = new Set(
      faults.flatMap(({ start, end }) => tokens.slice(start, end).map((token) => token.text)),
    );
    for (const finding of this.describe(faults, kinds)) findings.push(finding);
    if (gaveUp)
      findings.push({ ...tooManyErrors(), severity: "error", span: spanOfTokens(faults[faults.length - 1].token, 0) });
    const deepNode = tree && findDeepNode(tree);
    if (deepNode !== undefined) findings.push(nestingTooDeep(deepNode));
    return { tree: gaveUp || deepNode !== undefined ? undefined : tree, findings, skippedNames };
  }

  /** The first attempt does not track what it expected, which halves its time. */
  private parse(kinds: readonly string[]): Attempt<Tree> {
    const input = encode(kinds, this.grammar.tokenCodes);
    const quick = this.attempt(input, undefined);
    if (quick.tree || quick.faults.length === 0 || this.detectEnd) return quick;
    return this.attempt(
      input,
      new Recovery(kinds, (index) => positionOf(this.program.output.placeAt(index)).column === 1),
    );
  }

  private attempt(input: Uint8Array, recovery: Recovery | undefined): Attempt<Tree> {
    const { detectEnd, grammar } = this;
    const state = new ParseState(this.tokens, (token) => this.program.macros.constantOf(token));
    const faults: SyntaxFault[] = [];
    let tree: Tree | undefined;
    try {
      tree = this.start(grammar, input, {
        state,
        recovery,
        detectEnd,
        salvages: false,
        peg$silentFails: recovery || detectEnd ? 0 : 1,
      });
    } catch (fault) {
      if ((fault as Error).name === "RangeError") {
        return { tree, findings: [nestingTooDeep(spanOfTokens(state.declarationStart, 0))], faults, gaveUp: false };
      }
      if (!(fault instanceof grammar.SyntaxError)) throw fault;
      const token = Math.min(fault.location.start.offset, input.length - 1);
      faults.push({ token, expected: fault.expected ?? [], start: -1, end: -1, isUnclosedBlock: false });
    }
    const allFaults = [...(recovery?.faults.values() ?? []), ...faults];
    return { tree, findings: [...state.findings.values()], faults: allFaults, gaveUp: recovery?.gaveUp ?? false };
  }

  private describe(faults: readonly SyntaxFault[], kinds: readonly string[]): Finding[] {
    if (faults.length === 0) return [];
    const kindOfCode = new Map([...this.grammar.tokenCodes].map(([kind, code]) => [String.fromCharCode(code), kind]));
    const curedByLegacy = this.legacyCure(kinds);
    const missingMacros = new Set<string>();
    const missesSameMacro = ({ token }: SyntaxFault) => {
      const name = missingMacroAt(token, this.tokens);
      return name !== undefined && missingMacros.size === missingMacros.add(name).size;
    };
    return faults
      .filter((fault) => !this.followsFromLexicalError(fault) && !missesSameMacro(fault))
      .map((fault) => {
        const expected = fault.expected.map((each) =>
          each.type === "literal" ? kindOfCode.get(each.text) : undefined,
        );
        const finding = describeFault(fault, new Set(expected.filter((kind) => kind !== undefined)), this.tokens);
        return curedByLegacy(fault) ? { ...finding, help: LEGACY_HELP } : finding;
      });
  }

  private followsFromLexicalError({ start, token, isUnclosedBlock }: SyntaxFault): boolean {
    const from = start < 0 || (isUnclosedBlock && this.tokens[token].kind === "end") ? 0 : start;
    return this.tokens.slice(from, token + 1).some(({ problem }) => problem?.severity === "error");
  }

  /** Tells whether --legacy would get past a fault, by parsing once more with its words. */
  private legacyCure(kinds: readonly string[]): (fault: SyntaxFault) => boolean {
    const { tokens, traits, program } = this;
    if (traits.legacy) return () => false;
    const legacyKinds = withLegacyWords(tokens, kinds, traits.legacyWords);
    const differs = legacyKinds.some((kind, index) => kind !== kinds[index]);
    const remaining = differs ? this.parse(legacyKinds).faults : undefined;
    return ({ token, start }) => {
      // Old drivers read `COUNT.0` as a float, where `COUNT` is a macro.
      const dot = tokens[token].kind === "." ? token : token - 1;
      const extendsMacro =
        dot > 0 && tokens[dot].kind === "." && tokens[dot].gap === 0 && tokens[dot - 1].kind === "int";
      if (extendsMacro && program.output.origins[dot - 1].kind === "macro") return true;
      return remaining?.every((other) => other.token < start || other.token > token) ?? false;
    };
  }
}

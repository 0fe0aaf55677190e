import type { SourceHost } from "../host.ts";
import type { Lexicon } from "../lexer/lexicon.ts";
import { error, makeToken, type Token, warning } from "../lexer/token.ts";
import type { MacroComparison } from "../result.ts";
import type { FileOrigin, FilePlace } from "../source/origin.ts";
import type { ProblemLog } from "../source/problem-log.ts";
import type { Definition, DefinitionRun } from "./definition-run.ts";
import { Macro } from "./macro.ts";
import type { SharedWork } from "./shared-work.ts";

/** A macro as one program sees it. */
export interface Binding {
  readonly macro: Macro;
  /** "place" is for `__FILE__` and its kin; "runtime" for a value that is read when the program runs. */
  readonly source: "program" | "predefined" | "runtime" | "place";
  readonly definedAt: FilePlace | undefined;
  /** How many of its expansions are being read. */
  active: number;
}

const COMPARISON_OPERATORS = ["<", "<=", ">", ">=", "==", "!="] as const;
/** A comparison between two of these is not part of a larger operand. `undefined` is an end of the condition. */
const WEAKER_THAN_COMPARISON = new Set([undefined, "(", ")", "&&", "||"]);
const PLAIN_DECIMAL = /^(?:0|[1-9]\d{0,14})$/;
const TAKES_ONE_ARGUMENT = new Set(["__PATH__", "__EFUN_DEFINED__"]);

/** Marks a name that has a meaning which no run gave it. */
const TAKEN = -1;

export class MacroTable {
  /** What the program's meaning depends on: see `Dependencies`. */
  readonly consulted = new Map<string, string | undefined>();
  readonly comparisons: MacroComparison[] = [];
  readonly consultedEfuns = new Map<string, boolean>();
  /** Null marks a name that was undefined, and hides a predefined macro. */
  private readonly bindings = new Map<string, Binding | null>();
  /** A macro from one of these gets its binding when it is first used. */
  private readonly runs: { readonly run: DefinitionRun; readonly origin: FileOrigin }[] = [];
  /** For each name's id, one more than the index in `runs` of what defines it, or `TAKEN`. */
  private runNumbers: Int32Array;
  /** The ids below this were there when the program began, so those that are `TAKEN` have been marked. */
  private readonly markedIds: number;
  private readonly nameIds: ReadonlyMap<string, number>;
  private readonly host: SourceHost;
  private readonly lexicon: Lexicon;
  private readonly log: ProblemLog;

  constructor(host: SourceHost, { lexicon, nameIds }: SharedWork, log: ProblemLog) {
    this.nameIds = nameIds;
    this.runNumbers = new Int32Array(nameIds.size);
    this.markedIds = nameIds.size;
    this.host = host;
    this.lexicon = lexicon;
    this.log = log;
    for (const name of lexicon.traits.placeMacros) {
      const macro = new Macro(name, TAKES_ONE_ARGUMENT.has(name) ? ["argument"] : undefined, "", lexicon);
      this.bindings.set(name, { macro, source: "place", definedAt: undefined, active: 0 });
      this.markTaken(name);
    }
    for (const name of host.predefinedMacros.keys()) this.markTaken(name);
  }

  private markTaken(name: string): void {
    const nameId = this.nameIds.get(name);
    if (nameId !== undefined && nameId < this.markedIds) this.runNumbers[nameId] = TAKEN;
  }

  find(name: string): Binding | null {
    const known = this.bindings.get(name);
    if (known !== undefined) return known;
    const nameId = this.nameIds.get(name) ?? this.runNumbers.length;
    const runNumber = nameId < this.runNumbers.length ? this.runNumbers[nameId] : 0;
    return runNumber > 0 ? this.bindFromRun(name, runNumber) : this.bindPredefined(name);
  }

  private bindFromRun(name: string, runNumber: number): Binding | null {
    const { run, origin } = this.runs[runNumber - 1];
    const definition = run.byName.get(name);
    return definition ? this.bind(definition.macro, placeOfDefinition(definition, origin)) : null;
  }

  private bind(macro: Macro, definedAt: FilePlace): Binding {
    const binding: Binding = { macro, source: "program", definedAt, active: 0 };
    this.bindings.set(macro.name, binding);
    return binding;
  }

  private bindPredefined(name: string): Binding | null {
    const predefined = this.host.predefinedMacros.get(name);
    if (!predefined) return null;
    const macro = new Macro(name, undefined, predefined.body, this.lexicon);
    const [first, second] = macro.tokens;
    const isRuntime = predefined.runtime && !second && (first?.kind === "int" || first?.kind === "string");
    if (!isRuntime) this.consulted.set(name, predefined.body);
    const binding: Binding = { macro, source: isRuntime ? "runtime" : "predefined", definedAt: undefined, active: 0 };
    this.bindings.set(name, binding);
    return binding;
  }

  /**
   * For `#ifdef` and `defined`. An undefined name is recorded, because predefining it later would change the program.
   */
  isDefined(name: string): boolean {
    if (this.find(name)) return true;
    if (!this.bindings.has(name)) this.consulted.set(name, undefined);
    return false;
  }

  isEfun(name: string): boolean {
    const answer = this.host.isEfun(name);
    this.consultedEfuns.set(name, answer);
    return answer;
  }

  /** The literal that a token stands for. For a run-time macro, this ties the program to its present value. */
  constantOf(token: Token): Token {
    if (token.kind !== "runtime-int" && token.kind !== "runtime-string") return token;
    const name = String(token.value);
    const body = this.host.predefinedMacros.get(name)?.body ?? "";
    this.consulted.set(name, body);
    return { ...new Macro(name, undefined, body, this.lexicon).tokens[0], gap: token.gap };
  }

  /**
   * `constantOf` for a whole condition. For `__BOOT_TIME__ < 1600000000` it records the comparison and not the value,
   * so that the program need not be compiled again at each boot.
   */
  constantsOfCondition(tokens: readonly Token[]): Token[] {
    return tokens.map((token, index) => {
      if (token.kind !== "runtime-int") return this.constantOf(token);
      const operator = COMPARISON_OPERATORS.find((each) => each === tokens[index + 1]?.text);
      const bound = tokens[index + 2]?.text ?? "";
      const standsAlone = [index - 1, index + 3].every((beside) => WEAKER_THAN_COMPARISON.has(tokens[beside]?.text));
      const isPlain = tokens[index + 2]?.kind === "int" && PLAIN_DECIMAL.test(bound) && PLAIN_DECIMAL.test(token.text);
      if (!operator || !standsAlone || !isPlain) return this.constantOf(token);
      this.comparisons.push({ name: String(token.value), operator, value: Number(bound) });
      return makeToken("int", token.text, Number(token.text), token);
    });
  }

  defineAll(run: DefinitionRun, origin: FileOrigin): void {
    if (this.runNumbers.length < this.nameIds.size) {
      const longer = new Int32Array(2 * this.nameIds.size);
      longer.set(this.runNumbers);
      this.runNumbers = longer;
    }
    const { runNumbers, markedIds } = this;
    const { nameIds, definitions } = run;
    const runNumber = this.runs.push({ run, origin });
    // A program's headers often define a thousand macros, so the usual case looks at no name.
    for (let index = 0; index < nameIds.length; index++) {
      const nameId = nameIds[index];
      const isNew = runNumbers[nameId] === 0 && (nameId < markedIds || !this.hasMeaning(definitions[index].macro.name));
      if (isNew) runNumbers[nameId] = runNumber;
      else this.redefine(definitions[index].macro, placeOfDefinition(definitions[index], origin));
    }
  }

  private hasMeaning(name: string): boolean {
    return this.bindings.has(name) || this.host.predefinedMacros.get(name) !== undefined;
  }

  private redefine(macro: Macro, definedAt: FilePlace): void {
    const previous = this.find(macro.name);
    if (!previous || this.mayRedefine(previous, macro, definedAt)) this.bind(macro, definedAt);
  }

  undefine(name: string, place: FilePlace): void {
    const previous = this.find(name);
    if (previous && previous.source !== "program" && !this.lexicon.traits.mayUndefinePredefined) {
      this.log.report(error("predefined-macro", `${name} is predefined, and cannot be undefined`), place);
    } else {
      this.bindings.set(name, null);
      this.markTaken(name);
    }
  }

  private mayRedefine(previous: Binding, macro: Macro, place: FilePlace): boolean {
    const { name } = macro;
    if (previous.source !== "program") {
      const help = this.lexicon.traits.mayUndefinePredefined ? `Put #undef ${name} before it.` : undefined;
      this.log.report(error("predefined-macro", `${name} is predefined, and cannot be defined again`, help), place);
      return false;
    }
    const replaces = this.lexicon.traits.redefinition === "replace";
    const isSame = previous.macro === macro || previous.macro.hasSameText(macro);
    if (isSame && replaces) return true;
    const note = previous.definedAt && { message: "It was first defined here", place: previous.definedAt };
    const problem = isSame
      ? warning("macro-redefined", `The macro ${name} is already defined`)
      : (replaces ? warning : error)(
          "macro-redefined",
          `The macro ${name} is already defined with another text`,
          `Put #undef ${name} before it, or rename one of them.`,
        );
    this.log.report(problem, place, { note });
    return replaces;
  }
}

function placeOfDefinition({ offset, length }: Definition, origin: FileOrigin): FilePlace {
  return { origin, offset, length };
}

import { type CheckTraits, checkTraits, isSimulEfun } from "@lpcc/dialects/check-traits";
import { type EfunSignature, efunsOf } from "@lpcc/dialects/efuns";
import { type FunctionBinding, inheritanceTraits, type StructDeclaration } from "@lpcc/dialects/interface";
import { formatType, type LpcType } from "@lpcc/dialects/types";
import { valueTraits } from "@lpcc/dialects/value-traits";
import type { ast, Diagnostic, Finding, Parsed, Span } from "@lpcc/syntax";
import type { Expression } from "../checked/index.ts";
import type { Folding } from "../fold/index.ts";
import { FunctionScope } from "./function-scope.ts";
import type { CheckHost, FragmentEnvironment } from "./host.ts";
import type { NameLog } from "./name-log.ts";
import { PragmaHistory } from "./pragmas.ts";
import { ProgramNames } from "./program-names.ts";
import { SET_RULES } from "./rules/set-rules.ts";
import { TAG_RULES } from "./rules/tag-rules.ts";
import type { Incoming, TypeRules } from "./rules/type-rules.ts";

const LEGACY_HELP = "Older drivers took this, and so does --legacy.";
const MOST_SUGGESTIONS = 100;

interface CheckerOptions {
  readonly fragment?: FragmentEnvironment;
  /** Also check what can be salvaged from text that did not parse. */
  readonly salvages?: boolean;
  readonly log?: NameLog;
}

/** The state of one check, shared by the functions that handle each construct. */
export class Checker {
  readonly host: CheckHost;
  readonly parsed: Parsed<unknown>;
  readonly fragment: FragmentEnvironment | undefined;
  readonly salvages: boolean;
  readonly log: NameLog | undefined;
  readonly traits: CheckTraits;
  readonly rules: TypeRules;
  readonly folding: Folding;
  readonly efuns: ReadonlyMap<string, EfunSignature>;
  readonly pragmas: PragmaHistory;
  readonly names: ProgramNames;
  /** The first declaration of each function in the file, including those that have not been reached yet. */
  readonly functionsAhead = new Map<string, Span>();
  /** Structs from outside the program that it has named, and whose members it therefore knows. */
  readonly borrowedStructs = new Set<StructDeclaration>();
  /** Array and struct literals whose type is exact: see `Incoming`. */
  readonly exactValues = new Set<Expression>();
  /** The function being checked. Between functions, that is the one that initialises the globals. */
  scope = new FunctionScope({ outerLocals: "none", returnType: undefined });
  /**
   * Whether types are checked here, which they are in a function that has a return type. As on the drivers, a global's
   * initialiser is checked if the function above it was.
   */
  checksTypes = false;
  /** An inherit has failed. */
  lacksParent = false;
  private readonly findings = new Map<string, Finding>();
  private readonly simulEfuns = new Map<string, FunctionBinding | undefined>();
  private readonly unknownNames = new Set<string>();

  constructor(parsed: Parsed<unknown>, host: CheckHost, { fragment, salvages = false, log }: CheckerOptions = {}) {
    this.host = host;
    this.parsed = parsed;
    this.fragment = fragment;
    this.salvages = salvages;
    this.log = log;
    this.traits = checkTraits(host.profile);
    this.rules = this.traits.typesFit === "overlapping" ? SET_RULES : TAG_RULES;
    // Added to a spread, these would give each checker's object a hidden class of its own.
    this.folding = { values: valueTraits(host.profile), report: (fault) => this.report(fault), ...this.traits.folding };
    this.efuns = efunsOf(host.profile);
    this.pragmas = new PragmaHistory(this.traits.defaultPragmas, parsed.pragmas);
    this.names = new ProgramNames(host.path, inheritanceTraits(host.profile), fragment?.scope);
  }

  report(finding: Finding): void {
    if (finding.severity === "warning" && !this.pragmas.isOn("warnings", finding.span)) return;
    const key = `${finding.span} ${finding.message}`;
    if (!this.findings.has(key)) this.findings.set(key, finding);
  }

  /** Reports a warning if a pragma asks for it. */
  warnUnder(pragma: string, finding: Finding): void {
    if (this.pragmas.isOn(pragma, finding.span)) this.report(finding);
  }

  /** Reports what is an error under `#pragma pedantic`, and otherwise a warning. Older drivers were less pedantic. */
  reportPedantic(finding: Finding): void {
    const refuses = this.pragmas.isOn("pedantic", finding.span) && this.traits.legacy !== "on";
    this.report({ ...finding, severity: refuses ? "error" : "warning" });
  }

  /** Reports an error that older drivers did not raise. Under --legacy it is dropped. */
  reportModern(finding: Finding): void {
    if (this.traits.legacy === "none") this.report(finding);
    else if (this.traits.legacy === "offered" && this.traits.checksTypedFunctions) {
      this.report({ ...finding, help: finding.help === undefined ? LEGACY_HELP : `${finding.help} ${LEGACY_HELP}` });
    }
  }

  /**
   * Reports an undefined name once, unless a syntax error may have swallowed its declaration. Looking for a similar
   * name reads every known one, so only the first unknown names of a file get a suggestion.
   */
  reportUnknown(name: ast.Name, known: () => Iterable<string>, describe: (known: Iterable<string>) => Finding): void {
    if (this.unknownNames.has(name.text) || this.parsed.skippedNames.has(name.text)) return;
    this.unknownNames.add(name.text);
    this.report(describe(this.unknownNames.size <= MOST_SUGGESTIONS ? known() : []));
  }

  diagnostics(): Diagnostic[] {
    const findings = [...this.findings.values()].sort((left, right) => left.span - right.span);
    return findings.map((finding) => this.parsed.sources.diagnose(finding));
  }

  show(type: LpcType): string {
    // `({})` has the type `unknown*`, which LPC cannot spell.
    return formatType(type, this.traits.spelling).replaceAll("unknown*", "mixed*");
  }

  incoming(value: Expression): Incoming {
    return { type: value.type, exact: typeof value.type === "object" && this.exactValues.has(value) };
  }

  accepts(target: LpcType, value: Expression): boolean {
    return this.rules.accepts(target, this.incoming(value));
  }

  simulEfun(name: string, span: Span): FunctionBinding | undefined {
    if (this.pragmas.isOn("no_simul_efuns", span)) return undefined;
    if (!this.simulEfuns.has(name)) {
      const binding = this.host.simulEfun(name);
      const isOffered = binding && isSimulEfun(binding, this.traits);
      this.simulEfuns.set(name, isOffered ? binding : undefined);
    }
    return this.simulEfuns.get(name);
  }

  /** Runs `check` inside a function, or a function literal. */
  within<Result>(scope: FunctionScope, checksTypes: boolean, check: () => Result): Result {
    const { scope: outerScope, checksTypes: outerChecks } = this;
    this.scope = scope;
    this.checksTypes = checksTypes;
    const result = check();
    this.scope = outerScope;
    this.checksTypes = outerChecks;
    return result;
  }
}

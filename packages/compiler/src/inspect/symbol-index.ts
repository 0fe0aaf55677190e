import { lazily, memoized, once } from "@lpcc/dialects/basics";
import { syntaxTraits } from "@lpcc/dialects/syntax-traits";
import { type Parsed, type Position, rangeHolds, type SourceHost } from "@lpcc/syntax";
import type { CheckHost } from "../check/host.ts";
import type { NameLog } from "../check/name-log.ts";
import type { CheckedProgram } from "../checked/index.ts";
import { KnownObjects } from "./known-objects.ts";
import { occurrencesInStrings, occurrencesInTrace, occurrencesOfNames } from "./occurrences.ts";
import { SymbolTable } from "./symbol-table.ts";
import { type LpcSymbol, macroOccurrence, macroSymbol, type Occurrence } from "./symbols.ts";

/** The left side of a `->` or `.`. */
export interface Receiver {
  /** The name of the object, if the text tells it. */
  readonly object: string | undefined;
  /** Those of the structs that its type names. */
  readonly members: readonly LpcSymbol[];
}

/**
 * What each name means in one program and its includes. Each part is worked out when it is first asked for.
 * The occurrences are plain data, and may outlive the index.
 */
export class SymbolIndex {
  private readonly table: SymbolTable;
  private readonly objects = lazily(() => new KnownObjects(this.program));

  /** In no order, and with repeats. The thousands of macros that headers define are left to `parsed.trace`. */
  readonly allButMacroDefinitions = lazily((): readonly Occurrence[] => {
    const { sources, trace } = this.parsed;
    return occurrencesOfNames(this.log.names, this.table, sources).concat(
      occurrencesInStrings(this.program, this.objects(), this.table, sources),
      trace ? occurrencesInTrace(trace) : [],
    );
  });

  private readonly byPath = lazily(() => {
    const byPath = new Map<string, Occurrence[]>();
    const add = (occurrence: Occurrence): number => once(byPath, occurrence.range.path, () => []).push(occurrence);
    this.allButMacroDefinitions().forEach(add);
    for (const macro of this.parsed.trace?.definitions ?? [])
      if (macro.written) add(macroOccurrence(macro, macro.written));
    return byPath;
  });

  /** In the order of the text. */
  readonly occurrencesIn = memoized((path: string): readonly Occurrence[] =>
    sortedAndDistinct(this.byPath().get(path) ?? []),
  );

  constructor(
    private readonly parsed: Parsed<unknown>,
    private readonly program: CheckedProgram,
    private readonly log: NameLog,
    private readonly host: SourceHost & CheckHost,
  ) {
    this.table = new SymbolTable(program.scope, log, host);
  }

  /** The files that have occurrences: the program's own, and those that it includes. */
  paths(): string[] {
    return [...this.byPath().keys()].filter((path) => path !== "");
  }

  /** What a cursor touches. Names that are written there come before those that a macro there expands to. */
  occurrencesAt(position: Position): Occurrence[] {
    return this.occurrencesIn(position.path)
      .filter(({ range }) => rangeHolds(range, position))
      .sort((left, right) => Number(right.isVerbatim) - Number(left.isVerbatim));
  }

  /** The symbol may come from the index of another program. */
  occurrencesOf({ id }: LpcSymbol): Occurrence[] {
    return this.paths().flatMap((path) =>
      sortedAndDistinct((this.byPath().get(path) ?? []).filter(({ symbol }) => symbol.id === id)),
    );
  }

  /** The definition, or else the first prototype. If the symbol has a `program`, ask the index of that program. */
  declarationOf(symbol: LpcSymbol): Occurrence | undefined {
    const occurrences = this.occurrencesOf(symbol);
    return (
      occurrences.find(({ role }) => role === "definition") ?? occurrences.find(({ role }) => role === "declaration")
    );
  }

  /** The parameters and locals that are in sight, in order of declaration. One that another hides is left out. */
  localsAt(position: Position): LpcSymbol[] {
    const { sources } = this.parsed;
    const inSight = this.log.locals.filter(({ local, block }) => {
      const { endLine, endColumn } = sources.rangeOf(block);
      return rangeHolds({ ...sources.rangeOf(local.span), endLine, endColumn }, position);
    });
    const byName = new Map(
      inSight.sort((left, right) => left.local.span - right.local.span).map(({ local }) => [local.name, local]),
    );
    return [...byName].flatMap(([name, local]) => this.table.symbolOf(name, { kind: "local", local }) ?? []);
  }

  /** All else that the program can name, except simul_efuns: efuns, functions, structs, globals and macros. */
  programSymbols(): LpcSymbol[] {
    const { predefinedMacros, profile } = this.host;
    const predefined = [...predefinedMacros.keys(), ...syntaxTraits(profile).placeMacros].map((name) => {
      return { name, parameters: undefined, body: predefinedMacros.get(name)?.body ?? "", written: undefined };
    });
    const macros = new Map(
      [...predefined, ...(this.parsed.trace?.definitions ?? [])].map((macro) => [macro.name, macro]),
    );
    return [...this.table.outsideFunctions(), ...[...macros.values()].map(macroSymbol)];
  }

  /** For a cursor after a `->` or `.`, whether or not a name has been typed there. */
  receiverAt(position: Position): Receiver | undefined {
    const { sources } = this.parsed;
    const found = this.log.receivers.find(({ span, end }) => {
      const { path, endLine: line, endColumn: column } = sources.rangeOf(span);
      return rangeHolds({ ...sources.rangeOf(end), path, line, column: column + 1 }, position);
    });
    if (found === undefined) return undefined;
    const members = found.structs.flatMap((struct) =>
      struct.members.flatMap(({ name }) => this.table.memberOf(struct, name) ?? []),
    );
    return { object: this.objects().nameOf(found.value), members };
  }
}

/** One name can be read several times: a macro may repeat its argument, and a header may be included twice. */
function sortedAndDistinct(occurrences: readonly Occurrence[]): Occurrence[] {
  const distinct = new Map<string, Occurrence>();
  for (const occurrence of occurrences) {
    const { range, role, symbol } = occurrence;
    distinct.set(`${range.line} ${range.column} ${role} ${symbol.id}`, occurrence);
  }
  return [...distinct.values()].sort(
    ({ range: left }, { range: right }) => left.line - right.line || left.column - right.column,
  );
}

import { type Parsed, type Position, rangeHolds } from "@lpcc/syntax";
import type { CheckHost } from "../check/host.ts";
import type { NameLog } from "../check/name-log.ts";
import type { CheckedProgram, Expression } from "../checked/index.ts";
import { occurrencesInStrings, occurrencesInTrace, occurrencesOfNames } from "./occurrences.ts";
import { SymbolTable } from "./symbol-table.ts";
import { type LpcSymbol, macroSymbol, type Occurrence } from "./symbols.ts";

/** The left side of a `->` or `.`. */
export interface Receiver {
  readonly value: Expression;
  /** Those of the structs that its type names. */
  readonly members: readonly LpcSymbol[];
}

/** What each name means in one program and its includes. The occurrences are plain data, and may outlive the index. */
export class SymbolIndex {
  private readonly parsed: Parsed<unknown>;
  private readonly log: NameLog;
  private readonly table: SymbolTable;
  private readonly byPath = new Map<string, Occurrence[]>();
  private readonly tidied = new Map<string, readonly Occurrence[]>();

  constructor(parsed: Parsed<unknown>, program: CheckedProgram, log: NameLog, host: CheckHost) {
    const { sources, trace } = parsed;
    this.parsed = parsed;
    this.log = log;
    this.table = new SymbolTable(program.scope, log, host);
    const all = [
      ...occurrencesOfNames(log.names, this.table, sources),
      ...occurrencesInStrings(program, this.table, sources),
      ...(trace ? occurrencesInTrace(trace) : []),
    ];
    for (const occurrence of all) {
      const inFile = this.byPath.get(occurrence.range.path);
      if (inFile) inFile.push(occurrence);
      else this.byPath.set(occurrence.range.path, [occurrence]);
    }
  }

  /** The files that have occurrences: the program's own, and those that it includes. */
  paths(): string[] {
    return [...this.byPath.keys()].filter((path) => path !== "");
  }

  /** In the order of the text. */
  occurrencesIn(path: string): readonly Occurrence[] {
    const occurrences = this.tidied.get(path) ?? sortedAndDistinct(this.byPath.get(path) ?? []);
    this.tidied.set(path, occurrences);
    return occurrences;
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
      sortedAndDistinct((this.byPath.get(path) ?? []).filter(({ symbol }) => symbol.id === id)),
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
    const macros = new Map(this.parsed.trace?.definitions.map((definition) => [definition.name, definition]));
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
    return { value: found.value, members };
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

import type { EditedMudlib } from "@lpcc/builder/editing";
import type { LpcSymbol, Occurrence } from "@lpcc/compiler/inspect";
import type { ProgramScope } from "@lpcc/dialects/interface";

/** What is kept of an occurrence. */
export type Mention = Pick<Occurrence, "symbol" | "role" | "range" | "isVerbatim">;

interface Entry {
  /** Of the program's record, which changes with anything that the program rests on. */
  readonly digest: string;
  readonly scope: ProgramScope;
  readonly mentions: ReadonlyMap<string, readonly Mention[]>;
}

/** Every name in every program of a mudlib. */
export class MudlibIndex {
  private readonly entries = new Map<string, Entry>();
  /** The macros that each header defines. They are kept once, and not for each program that includes it. */
  private readonly headerMacros = new Map<string, readonly Mention[]>();

  update(edited: EditedMudlib, path: string): void {
    const digest = edited.check(path)?.record.digest;
    if (digest === this.entries.get(path)?.digest) return;
    this.entries.delete(path);
    const inspection = edited.inspect(path);
    if (digest === undefined || !inspection) return;
    const { symbols, checked } = inspection;
    const mentions = new Map<string, Mention[]>();
    for (const file of symbols.paths()) {
      const macros: Mention[] = [];
      for (const occurrence of symbols.occurrencesIn(file)) {
        const { symbol, role, range, isVerbatim } = occurrence;
        if (file !== path && symbol.kind === "macro" && role === "definition") macros.push(occurrence);
        else {
          const namesakes = mentions.get(symbol.name) ?? [];
          const earlier = namesakes.at(-1)?.symbol;
          const isSame = earlier?.id === symbol.id && symbol.kind !== "method";
          namesakes.push({ symbol: isSame ? earlier : symbol, role, range, isVerbatim });
          mentions.set(symbol.name, namesakes);
        }
      }
      if (file !== path) this.headerMacros.set(file, macros);
    }
    this.entries.set(path, { digest, scope: checked.scope, mentions });
  }

  /** Drops the files that are gone. */
  keepOnly({ tree }: EditedMudlib): void {
    const files = new Set(tree.files);
    for (const byPath of [this.entries, this.headerMacros]) {
      for (const path of byPath.keys()) if (!files.has(path)) byPath.delete(path);
    }
  }

  scopes(): ProgramScope[] {
    return [...this.entries.values()].map(({ scope }) => scope);
  }

  /** One in a header comes up for each program that includes it. */
  named(name: string): Mention[] {
    return [
      ...[...this.entries.values()].flatMap(({ mentions }) => mentions.get(name) ?? []),
      ...[...this.headerMacros.values()].flatMap((macros) => macros.filter(({ symbol }) => symbol.name === name)),
    ];
  }

  /** The definitions of all but locals and parameters. */
  definitions(matches: (name: string) => boolean): Mention[] {
    const found = [...this.headerMacros.values()].flat().filter(({ symbol }) => matches(symbol.name));
    for (const { mentions } of this.entries.values()) {
      for (const [name, namesakes] of mentions) {
        if (matches(name))
          found.push(...namesakes.filter(({ role, symbol }) => role === "definition" && !isLocal(symbol)));
      }
    }
    return found;
  }

  functionsNamed(name: string): Mention[] {
    return this.named(name).filter(({ symbol, role }) => symbol.kind === "function" && role === "definition");
  }

  /** The programs whose functions of this name override each other, or meet in an heir, starting from one of them. */
  family(program: string, name: string): Set<string> {
    const groups = this.scopes().map((scope) => [
      ...(scope.ownFunction(name) ? [scope.program.path] : []),
      ...scope.parents.flatMap((_, index) => scope.offeredFunction(index, name)?.program.path ?? []),
    ]);
    const family = new Set([program]);
    for (let size = 0; size < family.size; ) {
      size = family.size;
      for (const group of groups)
        if (group.some((path) => family.has(path))) for (const path of group) family.add(path);
    }
    return family;
  }
}

export const isLocal = ({ kind }: LpcSymbol): boolean => kind === "local" || kind === "parameter";

/** The first mention at each place. */
export function distinctPlaces<Placed extends Pick<Mention, "range">>(mentions: readonly Placed[]): Placed[] {
  const seen = new Set<string>();
  return mentions.filter(({ range }) => seen.size < seen.add(`${range.line} ${range.column} ${range.path}`).size);
}

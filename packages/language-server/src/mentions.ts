import type { LpcSymbol, Occurrence } from "@lpcc/compiler/inspect";
import { once } from "@lpcc/dialects/basics";

/** What is kept of an occurrence. */
export type Mention = Pick<Occurrence, "symbol" | "role" | "range" | "isVerbatim">;

/** A row of numbers for each mention: its symbol, role, `isVerbatim`, path, line, column, end line and end column. */
export type PackedMentions = Int32Array;

const ROW = 8;
const ROLES = ["definition", "declaration", "use", "write"] as const;

export const isLocal = ({ kind }: LpcSymbol): boolean => kind === "local" || kind === "parameter";

/** A mudlib has millions of mentions. As objects they would take five times the memory, and slow each collection. */
export class MentionPacker {
  private readonly symbols: LpcSymbol[] = [];
  private readonly symbolNumbers = new Map<string, number>();
  private readonly paths: string[] = [];
  private readonly pathNumbers = new Map<string, number>();

  pack(mentions: readonly Mention[]): PackedMentions {
    const packed = new Int32Array(mentions.length * ROW);
    let at = 0;
    for (const { symbol, role, isVerbatim, range } of mentions) {
      const number = once(this.symbolNumbers, keyOf(symbol), () => this.symbols.push(symbol) - 1);
      // An edit may have changed its declaration.
      if (role === "definition") this.symbols[number] = symbol;
      packed[at++] = number;
      packed[at++] = ROLES.indexOf(role);
      packed[at++] = Number(isVerbatim);
      packed[at++] = once(this.pathNumbers, range.path, () => this.paths.push(range.path) - 1);
      packed[at++] = range.line;
      packed[at++] = range.column;
      packed[at++] = range.endLine;
      packed[at++] = range.endColumn;
    }
    return packed;
  }

  unpack(packs: readonly PackedMentions[], wants: (symbol: LpcSymbol) => boolean, onlyDefinitions: boolean): Mention[] {
    const isWanted = this.symbols.map(wants);
    const found: Mention[] = [];
    for (const packed of packs) {
      for (let at = 0; at < packed.length; at += ROW) {
        if (!isWanted[packed[at]] || (onlyDefinitions && ROLES[packed[at + 1]] !== "definition")) continue;
        const [symbol, role, isVerbatim, path, line, column, endLine, endColumn] = packed.subarray(at, at + ROW);
        const range = { path: this.paths[path], line, column, endLine, endColumn };
        found.push({ symbol: this.symbols[symbol], role: ROLES[role], isVerbatim: isVerbatim === 1, range });
      }
    }
    return found;
  }
}

/** Outside its own program, nothing but the name of a local matters. So all locals of one name share a symbol. */
function keyOf(symbol: LpcSymbol): string {
  if (isLocal(symbol)) return symbol.name;
  if (symbol.kind === "file") return `${symbol.id} ${symbol.name}`;
  return symbol.kind === "method" && symbol.object !== undefined ? `${symbol.id} ${symbol.object}` : symbol.id;
}

/** The first mention at each place. */
export function distinctPlaces<Placed extends Pick<Mention, "range">>(mentions: readonly Placed[]): Placed[] {
  const seen = new Set<string>();
  return mentions.filter(({ range }) => seen.size < seen.add(`${range.line} ${range.column} ${range.path}`).size);
}

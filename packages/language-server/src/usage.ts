import type { LpcSymbol } from "@lpcc/compiler/inspect";
import { isLocal, type Mention } from "./mentions.ts";
import type { View } from "./view.ts";

export interface Usage {
  /** Where the symbol is named. For a function, that takes in all that override it, and all that it overrides. */
  readonly certain: readonly Mention[];
  /** Calls on an unknown object, which may reach another function of the same name. */
  readonly possible: readonly Mention[];
  /** Every mention of the name, whatever it means there. */
  readonly namesakes: readonly Mention[];
}

export async function usageOf(view: View, symbol: LpcSymbol): Promise<Usage> {
  const { name } = symbol;
  const { symbols } = view.inspection;
  const index = isLocal(symbol) ? undefined : await view.mudlib.indexed();
  // A file that was never saved is not in the index.
  const own = symbols
    .paths()
    .flatMap((path) => symbols.occurrencesIn(path).filter((each) => each.symbol.name === name));
  const namesakes = [...own, ...(index?.named(name) ?? [])];
  if (!index || (symbol.kind !== "function" && symbol.kind !== "method")) {
    return { certain: namesakes.filter((each) => each.symbol.id === symbol.id), possible: [], namesakes };
  }

  const meant = namesakes.map((mention) => ({ mention, target: view.resolve(mention.symbol) }));
  const where = (test: (target: LpcSymbol) => boolean): Mention[] =>
    meant.flatMap(({ mention, target }) => (test(target) ? mention : []));
  if (symbol.kind === "method") {
    return { certain: [], possible: where(({ kind }) => kind === "function" || kind === "method"), namesakes };
  }
  const family = index.family(symbol.program, name);
  const isKin = (target: LpcSymbol): boolean => target.kind === "function" && family.has(target.program);
  const certain = where(isKin);
  const calls = symbol.declaration.visibility === "private" ? [] : where(({ kind }) => kind === "method");
  const isOnlyOne = index.functionsNamed(name).every((definition) => isKin(definition.symbol));
  return isOnlyOne
    ? { certain: [...certain, ...calls], possible: [], namesakes }
    : { certain, possible: calls, namesakes };
}

import { type Code, Method, Reach, type Selector } from "./method.ts";

/** Names made up at run time are interned too, so their number needs a bound. */
const MOST_SELECTORS = 200_000;
const NO_CODE: Code = () => 0;

const selectors = new Map<string, Selector>();

/** A selector belongs to no world, and stays good for ever, so a driver can keep those of its busiest applies. */
export function selectorOf(name: string): Selector {
  return selectors.get(name) ?? intern(name);
}

function intern(name: string): Selector {
  if (selectors.size >= MOST_SELECTORS) selectors.clear();
  const selector = { name, serial: selectors.size, absent: new Method("", NO_CODE, null, null) };
  selector.absent.answering(selector, Reach.absent);
  selectors.set(name, selector);
  return selector;
}

const MOST_NAMES_PER_PREFIX = 1024;
const LONGEST_REST = 80;

/**
 * The constant start of computed function names, as in `"_query_" + property`. V8 would have to copy and hash each
 * newly joined string before it could be looked up, so the names are kept by the part that varies.
 */
export class NamePrefix {
  private readonly names = new Map<string, string>();

  constructor(readonly text: string) {}

  /** Undefined if `rest` is too long to be kept. */
  before(rest: string): string | undefined {
    return this.names.get(rest) ?? (rest.length > LONGEST_REST ? undefined : this.add(rest));
  }

  private add(rest: string): string {
    if (this.names.size >= MOST_NAMES_PER_PREFIX) this.names.clear();
    const { name } = selectorOf(this.text + rest);
    this.names.set(rest, name);
    return name;
  }
}

import { type Code, Method, Reach, type Selector } from "./method.ts";

export const CACHE_LINES = 128;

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
  const selector = { name, line: selectors.size % CACHE_LINES, absent: new Method("", NO_CODE, null, null) };
  selector.absent.answering(selector, Reach.absent);
  selectors.set(name, selector);
  return selector;
}

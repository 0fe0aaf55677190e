// An upper bound on the work of a backtracking search, from the pattern and the length of the subject alone.
import { anyOf, areDisjoint, type CharacterClass, everything, inRange, nothing } from "./character-set.ts";
import { beginsAtStart, canBeEmpty, type PatternNode, sequenceOf } from "./tree.ts";

type Repeat = PatternNode & { readonly kind: "repeat" };

/** The most that it takes to try every way of matching a node at one position. */
interface Work {
  readonly steps: number;
  /** How many of those ways get past the first character of what follows. Each of them runs the rest of the pattern. */
  readonly ways: number;
}

/** It is given the number of characters that are left in the subject. */
type Bound = (length: number) => Work;

/** What comes after a node. Short of the subject's end, it can match only at one of `characters`. */
interface Follow {
  readonly characters: CharacterClass;
  /** The steps in which it fails at any other character. */
  readonly steps: number;
}

const ANYTHING: Follow = { characters: everything, steps: 0 };
const ONE_STEP: Bound = () => ({ steps: 1, ways: 1 });

/** The class of a node that matches exactly one character. */
function classOf(node: PatternNode): CharacterClass | undefined {
  if (node.kind === "character") return inRange(node.code, node.code);
  return node.kind === "set" ? node.set.members : undefined;
}

/** The node as a flat sequence, without its groups. */
function itemsOf(node: PatternNode): readonly PatternNode[] {
  if (node.kind === "group") return itemsOf(node.body);
  return node.kind === "sequence" ? node.items.flatMap(itemsOf) : [node];
}

/**
 * The class of the run that a pattern begins with, such as the `\w+` of `\w+:`. If an attempt fails at one character of
 * such a run it fails at the later ones too, so a search can pass over them.
 */
export function openingRun(root: PatternNode): CharacterClass | undefined {
  const [first] = itemsOf(root);
  return first?.kind === "repeat" && first.max === Number.POSITIVE_INFINITY ? classOf(first.body) : undefined;
}

/** The most steps of a whole search that passes over the rest of an opening run. */
export function searchBound(root: PatternNode): (length: number) => number {
  const items = [...itemsOf(root)];
  // Once the required part of a final run has matched, the search has succeeded. So its other steps are taken only once.
  const last = items.at(-1);
  if (last?.kind === "repeat" && classOf(last.body) && items.length > 1) {
    items[items.length - 1] = { ...last, max: last.min };
  }
  // The attempts at an opening run together end once at each position, just as the attempts at one character would.
  const [first] = items;
  if (first?.kind === "repeat" && openingRun(root)) items[0] = { ...first, max: first.min };
  const attempt = boundOf(sequenceOf(items), ANYTHING);
  const isAnchored = beginsAtStart(root);
  return (length) => (isAnchored ? 1 : length + 1) * (attempt(length).steps + 1) + length;
}

function boundOf(node: PatternNode, follow: Follow): Bound {
  switch (node.kind) {
    case "sequence":
      return sequenceBound(node.items, follow);
    case "choice": {
      const options = node.options.map((option) => boundOf(option, follow));
      return (length) =>
        options
          .map((option) => option(length))
          .reduce((one, other) => ({ steps: one.steps + other.steps + 1, ways: one.ways + other.ways }));
    }
    case "group":
      return boundOf(node.body, follow);
    case "look": {
      const body = boundOf(node.body, ANYTHING);
      return (length) => ({ steps: body(length).steps + 1, ways: 1 });
    }
    case "repeat":
      return repeatBound(node, follow);
    default:
      return ONE_STEP;
  }
}

function either(starts: readonly Follow[]): Follow {
  return {
    characters: anyOf(starts.map(({ characters }) => characters)),
    steps: starts.reduce((sum, { steps }) => sum + steps, 0),
  };
}

/** The node and what comes after it, as seen by what comes before. */
function startOf(node: PatternNode, follow: Follow): Follow {
  const characters = classOf(node);
  if (characters) return { characters, steps: 1 };
  switch (node.kind) {
    case "anchor":
      if (node.anchor === "subjectEnd") return { characters: nothing, steps: 1 };
      if (node.anchor === "lastLineEnd" || node.anchor === "lineEnd") return { characters: inRange(10, 10), steps: 1 };
      return { ...follow, steps: follow.steps + 1 };
    case "group":
      return startOf(node.body, follow);
    case "sequence":
      return node.items.reduceRight((next, item) => startOf(item, next), follow);
    case "choice":
      return node.options.some(canBeEmpty) ? ANYTHING : either(node.options.map((option) => startOf(option, follow)));
    case "repeat":
      return either([startOf(node.body, ANYTHING), ...(node.min === 0 ? [follow] : [])]);
    default:
      return ANYTHING;
  }
}

function sequenceBound(items: readonly PatternNode[], follow: Follow): Bound {
  let next = follow;
  const lastFirst = items.toReversed().map((item) => {
    const bound = boundOf(item, next);
    next = startOf(item, next);
    return bound;
  });
  return (length) => {
    let rest: Work = { steps: 0, ways: 1 };
    for (const bound of lastFirst) {
      const { steps, ways } = bound(length);
      rest = { steps: steps + ways * rest.steps, ways: ways * rest.ways };
    }
    return rest;
  };
}

function repeatBound({ body, min, max }: Repeat, follow: Follow): Bound {
  const start = startOf(body, ANYTHING);
  const round = boundOf(body, max > 1 ? either([start, follow]) : follow);
  // In `[a-z]+:`, giving a letter back never leads to a colon.
  const endsClearly = areDisjoint(start.characters, follow.characters);
  return (length) => {
    const { steps, ways } = round(length);
    const rounds = Math.min(max, length);
    const paths = ways ** rounds;
    const exits = endsClearly && ways === 1 ? 1 : Math.max(rounds - min, 0) + 1;
    return { steps: paths * (rounds + 1) * (steps + follow.steps), ways: paths * exits };
  };
}

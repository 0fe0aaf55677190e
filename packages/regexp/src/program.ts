import { anyCharacter, anyOf, type CharacterClass, CharacterSet, inRange, nothing } from "./character-set.ts";
import {
  type Anchor,
  beginsAtStart,
  type Condition,
  canBeEmpty,
  fixedLength,
  type GroupKey,
  type Look,
  optionsOf,
  type PatternNode,
  PatternSyntaxError,
  type PatternTree,
} from "./tree.ts";

export enum Operation {
  Accept,
  Text,
  Set,
  /** `min` to `max` characters of a set. Backtracking gives them back one by one. */
  GreedyRun,
  PossessiveRun,
  Grapheme,
  Anchor,
  /** Go on at `next`, and on failure at `other`. */
  Fork,
  /** Note the position in `register`. */
  Mark,
  /** End the capture of group `min`, which began at the position in `register`. */
  Capture,
  /** Leave a loop at `other` if its last round, begun at the position in `register`, matched nothing. */
  Progress,
  Backreference,
  CaselessBackreference,
  StepBack,
  /** Match `body` once, without a way back into it. */
  Atomic,
  /** As Atomic, for the body of group `min`, whose captures are then undone. */
  Call,
  /** These three go on at `next` if their test holds, else at `other`. */
  Look,
  IfCaptured,
  IfRecursing,
}

/** One class for all operations, so that the matcher's loop sees a single shape. Steps link by index. */
export class Step {
  other = fail;
  body = fail;
  register = 0;
  min = 0;
  max = 0;
  text = "";
  set = anyCharacter;
  anchor: Anchor = "subjectStart";

  constructor(
    readonly operation: Operation,
    public next: number,
  ) {}
}

export const fail = -1;
const accept = 0;
const maxSteps = 50_000;

export interface PatternCode {
  readonly steps: readonly Step[];
  readonly entry: number;
  /** Where the body of each group that is called as a subroutine begins. */
  readonly subroutines: ReadonlyMap<number, number>;
  /** The registers begin with a start and an end for each group. */
  readonly registerCount: number;
  /** What every match begins with, where that is known. */
  readonly firstCharacters: CharacterSet | undefined;
  readonly matchesOnlyAtStart: boolean;
}

export function compileProgram(tree: PatternTree): PatternCode {
  const compiler = new Compiler(tree);
  const entry = compiler.compile(tree.root, accept);
  // Compiling one subroutine may add others, which this iteration then reaches.
  for (const group of compiler.subroutines.keys()) {
    compiler.subroutines.set(group, compiler.compile(tree.groups[group], accept));
  }
  const matchesOnlyAtStart = beginsAtStart(tree.root);
  const first = matchesOnlyAtStart || canBeEmpty(tree.root) ? undefined : firstCharacters(tree.root);
  return {
    steps: compiler.steps,
    entry,
    subroutines: compiler.subroutines,
    registerCount: compiler.registerCount,
    firstCharacters: first && new CharacterSet(first),
    matchesOnlyAtStart,
  };
}

/** Compiles back to front: each node is given the step that follows it, and returns its own first step. */
class Compiler {
  readonly steps = [new Step(Operation.Accept, fail)];
  readonly subroutines = new Map<number, number>();
  registerCount: number;

  constructor(private readonly tree: PatternTree) {
    this.registerCount = tree.groups.length * 2;
  }

  compile(node: PatternNode, next: number): number {
    switch (node.kind) {
      case "character":
        return this.add(Operation.Text, next, { text: String.fromCodePoint(node.code) });
      case "set":
        return this.add(Operation.Set, next, { set: node.set });
      case "grapheme":
        return this.add(Operation.Grapheme, next, {});
      case "anchor":
        return this.add(Operation.Anchor, next, { anchor: node.anchor });
      case "restart":
        return this.add(Operation.Mark, next, { register: 0 });
      case "sequence":
        return node.items.reduceRight((after, item) => this.compile(item, after), next);
      case "choice":
        return this.firstOf(node.options.map((option) => this.compile(option, next)));
      case "group": {
        const register = this.registerCount++;
        const close = this.add(Operation.Capture, next, { register, min: node.index });
        return this.add(Operation.Mark, this.compile(node.body, close), { register });
      }
      case "atomic":
        return this.add(Operation.Atomic, next, { body: this.compile(node.body, accept) });
      case "repeat":
        return this.repeat(node, next);
      case "look":
        return this.branch(node, next, fail);
      case "conditional":
        return this.branch(node.condition, this.compile(node.yes, next), this.compile(node.no, next));
      case "backreference": {
        const operation = node.ignoreCase ? Operation.CaselessBackreference : Operation.Backreference;
        return this.add(operation, next, { register: this.groupIndex(node.group) * 2 });
      }
      case "call": {
        const group = this.groupIndex(node.group);
        if (!this.subroutines.has(group)) this.subroutines.set(group, fail);
        return this.add(Operation.Call, next, { min: group });
      }
    }
  }

  private add(operation: Operation, next: number, operands: Partial<Step>): number {
    if (this.steps.length >= maxSteps) throw new PatternSyntaxError("regular expression is too large", 0);
    return this.steps.push(Object.assign(new Step(operation, next), operands)) - 1;
  }

  private firstOf(entries: readonly number[]): number {
    return entries.reduceRight((other, entry) => this.add(Operation.Fork, entry, { other }));
  }

  private groupIndex(key: GroupKey): number {
    return typeof key === "number" ? key : (this.tree.names.get(key) ?? 0);
  }

  private branch(condition: Condition, yes: number, no: number): number {
    if (condition.kind === "recursing") return this.add(Operation.IfRecursing, yes, { other: no });
    if (condition.kind === "captured") {
      return this.add(Operation.IfCaptured, yes, { other: no, register: this.groupIndex(condition.group) * 2 });
    }
    const [next, other] = condition.negated ? [no, yes] : [yes, no];
    return this.add(Operation.Look, next, { other, body: this.lookBody(condition) });
  }

  private lookBody({ behind, body }: Look): number {
    if (!behind) return this.compile(body, accept);
    const stepBack = (option: PatternNode): number =>
      this.add(Operation.StepBack, this.compile(option, accept), { min: fixedLength(option) });
    return this.firstOf(optionsOf(body).map(stepBack));
  }

  private repeat(node: PatternNode & { kind: "repeat" }, next: number): number {
    const { body, min, max, greed } = node;
    if (greed !== "lazy" && (body.kind === "set" || body.kind === "character")) {
      const set = body.kind === "set" ? body.set : new CharacterSet(inRange(body.code, body.code));
      const operation = greed === "greedy" ? Operation.GreedyRun : Operation.PossessiveRun;
      return this.add(operation, next, { set, min, max: Math.min(max, 2 ** 30 - 1) });
    }
    if (greed === "possessive") return this.compile({ kind: "atomic", body: { ...node, greed: "greedy" } }, next);

    const optional = (round: number): number => this.firstOf(greed === "lazy" ? [next, round] : [round, next]);
    let entry = next;
    let required = min;
    if (max === Number.POSITIVE_INFINITY) {
      const loop = optional(fail);
      const round = this.loopRound(body, loop, next);
      this.steps[loop][greed === "lazy" ? "other" : "next"] = round;
      entry = min > 0 ? round : loop;
      required--;
    } else {
      for (let count = min; count < max; count++) entry = optional(this.compile(body, entry));
    }
    for (; required > 0; required--) entry = this.compile(body, entry);
    return entry;
  }

  private loopRound(body: PatternNode, loop: number, exit: number): number {
    if (!canBeEmpty(body)) return this.compile(body, loop);
    const register = this.registerCount++;
    const check = this.add(Operation.Progress, loop, { register, other: exit });
    return this.add(Operation.Mark, this.compile(body, check), { register });
  }
}

function firstCharacters(node: PatternNode): CharacterClass | undefined {
  switch (node.kind) {
    case "character":
      return inRange(node.code, node.code);
    case "set":
      return node.set.members;
    case "anchor":
    case "look":
    case "restart":
      return nothing;
    case "sequence": {
      const firstSolid = node.items.findIndex((item) => !canBeEmpty(item));
      return firstOfAny(firstSolid < 0 ? node.items : node.items.slice(0, firstSolid + 1));
    }
    case "choice":
      return firstOfAny(node.options);
    case "group":
    case "atomic":
    case "repeat":
      return firstCharacters(node.body);
    default:
      return undefined;
  }
}

function firstOfAny(nodes: readonly PatternNode[]): CharacterClass | undefined {
  const classes = nodes.map(firstCharacters);
  return classes.every((members) => members !== undefined) ? anyOf(classes) : undefined;
}

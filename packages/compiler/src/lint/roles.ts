import { folderOf, lazily, memoized } from "@lpcc/dialects/basics";
import { ELEMENTS, KEYS, type Part, type PassedTexts, type Role } from "./facts.ts";
import { isProgram, type LintedProgram, type Mudlib } from "./mudlib.ts";
import { foldersAbove, pathFrom, withoutExtension } from "./paths.ts";
import { Tally } from "./tally.ts";

/** A flow is followed no deeper into arrays and mappings than this. */
const DEEPEST_STEP = 3;
/** A general store, which everything flows through, would have parts without end. Those nearest to an efun are kept. */
const MOST_PARTS = 8;

/** `north#room/church` => `room/church` */
export const withoutMessage = (text: string): string => text.slice(text.indexOf("#") + 1);

export interface Meaning {
  /** A name without a `/` is a function of the caller, or a program beside it. */
  readonly isFunction: boolean;
  readonly isNeighbour: boolean;
  /** A name with a `/` is a program. */
  readonly isPath: boolean;
}

/** Learns which arguments of the mudlib's own functions name a program or a function. */
export class Roles {
  private readonly passedByHolder = new Map<string, [LintedProgram, PassedTexts][]>();

  /** The tallies of one parameter, by `tallyKeys`. */
  private readonly talliesOf = memoized((holder: string) => {
    const tallyAt = memoized((_key: string) => new Tally());
    for (const [program, texts] of this.passedByHolder.get(holder) ?? []) {
      this.count(texts, program, tallyKeys(texts).map(tallyAt));
    }
    return tallyAt;
  });

  /** The flows, by the holder that they lead to. A local's name is made unique with its program's. */
  private readonly inflows = lazily(() => {
    const inflows = new Map<string, [program: string, from: Part, to: Part][]>();
    for (const { path, facts } of this.programs) {
      for (const [from, to] of facts.flows) append(inflows, qualified(to[0], path), [path, from, to]);
    }
    return inflows;
  });

  /** For each holder, the parts of it that flow to an efun which takes a name of this kind. */
  private readonly partsFlowingTo = memoized((role: Role) => {
    const parts = new Map<string, string[][]>();
    const pending: [holder: string, steps: string[]][] = [[role, []]];
    for (const [holder, steps] of pending) {
      for (const [program, [source, ...read], [, ...stored]] of this.inflows().get(holder) ?? []) {
        const next = qualified(source, program);
        const known = parts.get(next) ?? [];
        if (known.length === MOST_PARTS || !startsWith(steps, stored)) continue;
        const nextSteps = [...read, ...steps.slice(stored.length)];
        if (nextSteps.length > DEEPEST_STEP || known.some((other) => `${other}` === `${nextSteps}`)) continue;
        append(parts, next, nextSteps);
        pending.push([next, nextSteps]);
      }
    }
    return parts;
  });

  private readonly folders = lazily(() => new Set(this.programs.flatMap(({ path }) => foldersAbove(path))));

  constructor(
    private readonly programs: readonly LintedProgram[],
    private readonly mudlib: Mudlib,
    private readonly functionNames: ReadonlySet<string>,
  ) {
    for (const program of programs) {
      for (const texts of program.facts.passed) append(this.passedByHolder, texts.part[0], [program, texts]);
    }
  }

  /** What the constants in one place name. */
  meaningOf(texts: PassedTexts): Meaning {
    const { programArguments, functionArguments } = this.mudlib;
    const [holder, ...steps] = texts.part;
    const tallies = tallyKeys(texts).map(this.talliesOf(holder));
    const flowsTo = (role: Role): boolean =>
      tallies[0].allows(role) && (this.partsFlowingTo(role).get(holder) ?? []).some((part) => isSamePart(part, steps));
    // In a list of words, one that is a function by chance is too common to go by the flow.
    const isInList = steps.some((step) => step !== KEYS && step !== ELEMENTS);
    const isSetToProgram = isSet(texts.part, programArguments);
    return {
      isFunction:
        isSet(texts.part, functionArguments) ||
        tallies.some((tally) => tally.namesFunctions) ||
        (!isInList && (flowsTo("callback") || flowsTo("method"))),
      isPath:
        isSetToProgram ||
        tallies.some((tally) => tally.namesPrograms) ||
        (texts.names.some(([name]) => name.includes("/")) && flowsTo("program")),
      isNeighbour: isSetToProgram || tallies.some((tally) => tally.namesPrograms && tally.namesNeighbours),
    };
  }

  /** Mudlibs take a relative path from the root or from the caller's folder. */
  findsProgram(text: string, caller: string): boolean {
    const written = withoutMessage(text);
    if (!written.includes("/"))
      return isProgram(caller.slice(0, caller.lastIndexOf("/") + 1) + withoutExtension(written), this.mudlib);
    return isProgram(pathFrom(folderOf(caller), written), this.mudlib) || isProgram(pathFrom("", written), this.mudlib);
  }

  /** Whether it is the path of a folder or of some other file. */
  isOtherThanProgram(text: string): boolean {
    const path = pathFrom("", text);
    return text.endsWith("/") || this.mudlib.isFile(path) || this.folders().has(path);
  }

  private count({ names, others }: PassedTexts, { path, scope }: LintedProgram, tallies: readonly Tally[]): void {
    for (const tally of tallies) tally.all += others + names.length;
    for (const [name] of names) {
      if (name.includes("/")) {
        const isFound = this.findsProgram(name, path);
        if (!isFound && this.isOtherThanProgram(name)) continue;
        for (const tally of tallies) tally.addPath(isFound);
      } else if (this.functionNames.has(name) && scope.findFunction(name)) {
        for (const tally of tallies) tally.addFunction(name, scope.ownFunction(name) && path);
      } else if (this.findsProgram(name, path) && !path.endsWith(`/${name}.c`)) {
        // A sword.c that calls itself "sword" names no program by it.
        for (const tally of tallies) tally.addNeighbour();
      }
    }
  }
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

const qualified = (holder: string, program: string): string => (holder.startsWith(".") ? program + holder : holder);

/** An array may be a list or a tuple, and the first argument may say what the others mean. So each reading is counted. */
function tallyKeys({ part: [, ...steps], property }: PassedTexts): string[] {
  const asList = steps.map((step) => (step === KEYS ? step : ELEMENTS)).join();
  const keys = steps.length === 0 || steps.join() === asList ? [asList] : [steps.join(), asList];
  return property === undefined ? keys : [...keys, `${property} ${asList}`];
}

function startsWith(steps: readonly string[], start: readonly string[]): boolean {
  const isSameStep = (one: string, other: string): boolean =>
    one === other || (one !== KEYS && other !== KEYS && (one === ELEMENTS || other === ELEMENTS));
  return start.length <= steps.length && start.every((step, index) => isSameStep(step, steps[index]));
}

const isSamePart = (one: readonly string[], other: readonly string[]): boolean =>
  one.length === other.length && startsWith(one, other);

function isSet([holder, ...steps]: Part, settings: readonly string[] = []): boolean {
  return settings.some((setting) => {
    const [name, position, ...parts] = setting.split(":");
    return (
      holder === `${name}:${position}` &&
      isSamePart(
        parts.map((part) => (part === KEYS ? part : ELEMENTS)),
        steps,
      )
    );
  });
}

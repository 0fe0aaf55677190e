import { ELEMENTS, KEYS, type Part, type PassedTexts, type Role } from "./facts.ts";
import { lazily, memoized } from "./lazily.ts";
import { isProgram, type LintedProgram, type Mudlib } from "./mudlib.ts";
import { folderOf, foldersAbove, pathFrom } from "./paths.ts";

/** What "nearly all" means, and how many different names it takes to show a habit. */
const USUAL_SHARE = 0.8;
const FEWEST_NAMES = 3;
const FEWEST_CALLS = 5;
/** How many of the caller's functions must be among the names that flow to each kind of efun. */
const FEWEST_OWN: Readonly<Record<Role, number>> = { program: 0, callback: 1, method: 2 };
/** A flow is followed no deeper into arrays and mappings than this. */
const DEEPEST_STEP = 3;
/** A general store, which everything flows through, would have parts without end. Those nearest to an efun are kept. */
const MOST_PARTS = 8;

/** `north#room/church` => `room/church` */
export const withoutMessage = (text: string): string => text.slice(text.indexOf("#") + 1);

/** What the constants that are passed in one place turn out to be. */
class Tally {
  all = 0;
  /** With a `/` in them, and no folder. */
  paths = 0;
  programs = 0;
  /** Programs beside the caller that are named without a `/`. */
  neighbours = 0;
  /** Functions of the caller, and those among them that it only inherits. */
  functions = 0;
  inherited = 0;
  readonly ownFunctions = new Set<string>();

  get namesPrograms(): boolean {
    return this.programs >= FEWEST_CALLS && this.programs >= USUAL_SHARE * this.all;
  }

  get namesNeighbours(): boolean {
    return this.neighbours >= FEWEST_CALLS && this.neighbours >= USUAL_SHARE * (this.all - this.paths);
  }

  /** Words such as `short` and `move` are inherited functions by chance, so those prove nothing. */
  get namesFunctions(): boolean {
    const own = this.functions - this.inherited;
    return this.ownFunctions.size >= FEWEST_NAMES && own >= USUAL_SHARE * (this.all - this.inherited);
  }

  /** A flow through a general store, such as a mapping of properties, proves little. So the constants must agree with it. */
  allows(role: Role): boolean {
    const fitting = role === "program" ? this.paths + this.neighbours : this.functions;
    return fitting >= Math.min(USUAL_SHARE * this.all, this.all - 1) && this.ownFunctions.size >= FEWEST_OWN[role];
  }
}

/** Learns which arguments of the mudlib's own functions name a program or a function. */
export class Roles {
  private readonly passedByHolder = new Map<string, [LintedProgram, PassedTexts][]>();

  /** The tallies of one parameter, by `tallyKeys`. */
  private readonly talliesOf = memoized((holder: string) => {
    const tallies = new Map<string, Tally>();
    for (const [program, texts] of this.passedByHolder.get(holder) ?? []) {
      for (const key of tallyKeys(texts)) {
        const tally = tallies.get(key) ?? new Tally();
        tallies.set(key, tally);
        this.count(texts, program, tally);
      }
    }
    return tallies;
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
  ) {
    for (const program of programs) {
      for (const texts of program.facts.passed) append(this.passedByHolder, texts.part[0], [program, texts]);
    }
  }

  /** Whether a path in this place names a program. With `isBare`, whether a name without a `/` does too. */
  namesProgram(texts: PassedTexts, isBare: boolean): boolean {
    if (isSet(texts.part, this.mudlib.programArguments)) return true;
    const tallies = this.talliesFor(texts);
    if (isBare) return tallies.some((tally) => tally.namesPrograms && tally.namesNeighbours);
    return tallies.some((tally) => tally.namesPrograms) || this.flowsTo("program", texts, tallies);
  }

  /** Whether a name in this place is a function of the caller. */
  namesFunction(texts: PassedTexts): boolean {
    if (isSet(texts.part, this.mudlib.functionArguments)) return true;
    const tallies = this.talliesFor(texts);
    return (
      tallies.some((tally) => tally.namesFunctions) ||
      this.flowsTo("callback", texts, tallies) ||
      this.flowsTo("method", texts, tallies)
    );
  }

  /** Mudlibs take a relative path from the root or from the caller's folder. */
  findsProgram(text: string, caller: string): boolean {
    const written = withoutMessage(text);
    const nearby = pathFrom(folderOf(caller), written);
    if (written.includes("/")) return isProgram(nearby, this.mudlib) || isProgram(pathFrom("", written), this.mudlib);
    return isProgram(nearby, this.mudlib);
  }

  /** Whether it is the path of a folder or of some other file. */
  isOtherThanProgram(text: string): boolean {
    const path = pathFrom("", text);
    return text.endsWith("/") || this.mudlib.isFile(path) || this.folders().has(path);
  }

  private talliesFor(texts: PassedTexts): Tally[] {
    const tallies = this.talliesOf(texts.part[0]);
    return tallyKeys(texts).flatMap((key) => tallies.get(key) ?? []);
  }

  private flowsTo(role: Role, { part: [holder, ...steps] }: PassedTexts, tallies: readonly Tally[]): boolean {
    if (tallies.length > 0 && !tallies[0].allows(role)) return false;
    return (
      this.partsFlowingTo(role)
        .get(holder)
        ?.some((flowing) => isSamePart(flowing, steps)) ?? false
    );
  }

  private count({ names, others }: PassedTexts, { path, scope }: LintedProgram, tally: Tally): void {
    tally.all += others + names.length;
    for (const [name] of names) {
      if (name.includes("/")) {
        const isFound = this.findsProgram(name, path);
        if (isFound) tally.programs++;
        if (isFound || !this.isOtherThanProgram(name)) tally.paths++;
      } else if (scope.findFunction(name)) {
        tally.functions++;
        if (scope.ownFunction(name)) tally.ownFunctions.add(name);
        else tally.inherited++;
      } else if (!path.endsWith(`/${name}.c`) && this.findsProgram(name, path)) {
        // A sword.c that calls itself "sword" names no program by it.
        tally.programs++;
        tally.neighbours++;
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
  const asList = steps.map((step) => (step === KEYS ? step : ELEMENTS));
  return [...new Set([`${steps}`, `${asList}`, ...(property === undefined ? [] : [`${property} ${asList}`])])];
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

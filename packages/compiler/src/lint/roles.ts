import { baseNameOf, folderOf, lazily, memoized, once } from "@lpcc/dialects/basics";
import { ELEMENTS, type Flow, holderOf, KEYS, type Part, type PassedTexts, type Role, STEP } from "./facts.ts";
import { isProgram, type LintedProgram, type Mudlib } from "./mudlib.ts";
import { foldersAbove, pathFrom, withoutExtension } from "./paths.ts";
import { isMostly, Tally } from "./tally.ts";

/** A flow is followed no deeper into arrays and mappings than this. */
const DEEPEST_STEP = 3;
/** A general store, which everything flows through, would have parts without end. Those nearest to an efun are kept. */
const MOST_PARTS = 8;
const NO_STEPS: readonly string[] = [];

/** `north#room/church` => `room/church` */
export const withoutMessage = (text: string): string => text.slice(text.indexOf("#") + 1);

export interface Meaning {
  /** A name without a `/` is a function of the caller, or a program beside it. */
  readonly isFunction: boolean;
  readonly isNeighbour: boolean;
  /** A name with a `/` is a program. */
  readonly isPath: boolean;
  /** A name is a program once one of these stands before it. */
  readonly prefixes: readonly string[];
}

/** A part of a holder that reaches an efun, and the text that is put before it on the way. */
interface Reach {
  readonly steps: readonly string[];
  readonly prefix: string;
}

/** Learns which arguments of the mudlib's own functions name a program or a function. */
export class Roles {
  private readonly passedByHolder = new Map<string, [LintedProgram, PassedTexts][]>();
  private readonly prefixes = new Map<Part, readonly string[]>();
  private readonly meanings = new Map<string, Meaning | undefined>();

  /** The tallies of one parameter, by `tallyKeys`. */
  private readonly talliesOf = memoized((holder: string) => {
    const tallyAt = memoized((_key: string) => new Tally());
    const byPlace = new Map<string, Tally[]>();
    for (const [program, texts] of this.passedByHolder.get(holder) ?? []) {
      const tallies = once(byPlace, placeOf(texts), () => tallyKeys(texts).map(tallyAt));
      this.count(texts, program, tallies);
    }
    return tallyAt;
  });

  /** The flows, by the holder that they lead to. A local's name is made unique with its program's. */
  private readonly flowsByHolder = lazily(() => {
    const flows = new Map<string, [program: string, flow: Flow][]>();
    for (const { path, facts } of this.programs) {
      for (const flow of facts.flows) append(flows, qualified(holderOf(flow[1]), path), [path, flow]);
    }
    return flows;
  });

  /** The flows into one holder, taken apart. */
  private readonly inflowsOf = memoized((holder: string) =>
    (this.flowsByHolder().get(holder) ?? []).map(([program, flow]) => ({
      source: qualified(holderOf(flow[0]), program),
      read: stepsOf(flow[0]),
      stored: stepsOf(flow[1]),
      prefix: flow.at(2),
    })),
  );

  /** For each holder, the parts of it that flow to an efun which takes a name of this kind. */
  private readonly reaching = memoized((role: Role) => {
    const reaches = new Map<string, Reach[]>();
    const pending: { holder: string; reach: Reach }[] = [{ holder: role, reach: { steps: NO_STEPS, prefix: "" } }];
    for (const { holder, reach: outer } of pending) {
      for (const { source, read, stored, prefix } of this.inflowsOf(holder)) {
        if (prefix !== undefined && (role !== "program" || outer.prefix !== "")) continue;
        if (read.length + outer.steps.length - stored.length > DEEPEST_STEP || !startsWith(outer.steps, stored))
          continue;
        const known = reaches.get(source);
        if (known?.length === MOST_PARTS) continue;
        const isWhole = read === NO_STEPS && stored === NO_STEPS && prefix === undefined;
        const reach = isWhole
          ? outer
          : { steps: read.concat(outer.steps.slice(stored.length)), prefix: prefix ?? outer.prefix };
        if (known?.some((other) => isSameReach(other, reach))) continue;
        append(reaches, source, reach);
        pending.push({ holder: source, reach });
      }
    }
    return reaches;
  });

  /** With and without the extension. Most words are none of these, which is quick to see. */
  private readonly fileNames = lazily(() => {
    const paths = [...this.programs.map(({ path }) => path), ...this.mudlib.brokenPrograms()];
    return new Set(paths.map(baseNameOf).flatMap((name) => [name, withoutExtension(name)]));
  });

  private readonly isProgramFromRoot = memoized((written: string) => isProgram(pathFrom("", written), this.mudlib));

  private readonly folders = lazily(() => new Set(this.programs.flatMap(({ path }) => foldersAbove(path))));

  constructor(
    private readonly programs: readonly LintedProgram[],
    private readonly mudlib: Mudlib,
    private readonly functionNames: ReadonlySet<string>,
  ) {
    for (const program of programs) {
      for (const texts of program.facts.passed) append(this.passedByHolder, holderOf(texts[0]), [program, texts]);
    }
  }

  /** What the constants in one place name. Undefined if they are mere text. */
  meaningOf(texts: PassedTexts): Meaning | undefined {
    return once(this.meanings, placeOf(texts), () => {
      const meaning = this.findMeaning(texts);
      const { isFunction, isPath, isNeighbour, prefixes } = meaning;
      return isFunction || isPath || isNeighbour || prefixes.length > 0 ? meaning : undefined;
    });
  }

  private findMeaning(texts: PassedTexts): Meaning {
    const { programArguments, functionArguments } = this.mudlib;
    const [part] = texts;
    const [holder, steps] = [holderOf(part), stepsOf(part)];
    const tallies = tallyKeys(texts).map(this.talliesOf(holder));
    const prefixesTo = (role: Role): string[] =>
      (this.reaching(role).get(holder) ?? []).flatMap((reach) => (isSamePart(reach.steps, steps) ? reach.prefix : []));
    const flowsTo = (role: Role): boolean => tallies[0].allows(role) && prefixesTo(role).includes("");
    // In a list of words, one that is a function by chance is too common to go by the flow.
    const isInList = steps.some((step) => step !== KEYS && step !== ELEMENTS);
    const isSetToProgram = isSet(part, programArguments);
    return {
      isFunction:
        isSet(part, functionArguments) ||
        tallies.some((tally) => tally.namesFunctions) ||
        (!isInList && (flowsTo("callback") || flowsTo("method"))),
      isPath: isSetToProgram || tallies.some((tally) => tally.namesPrograms) || flowsTo("program"),
      isNeighbour:
        isSetToProgram ||
        tallies.some((tally) => tally.namesPrograms && tally.namesNeighbours) ||
        (tallies[0].allowsNeighbours && flowsTo("program")),
      prefixes: tallies[0].allowsPrefix
        ? once(this.prefixes, part, () => this.fittingPrefixes(part, prefixesTo("program").filter(Boolean)))
        : [],
    };
  }

  /** The prefixes, if they make programs of most of the constants that are passed as this part. */
  private fittingPrefixes(part: Part, prefixes: readonly string[]): readonly string[] {
    if (prefixes.length === 0) return prefixes;
    const uses = (this.passedByHolder.get(holderOf(part)) ?? []).filter(([, texts]) => texts[0] === part);
    const names = uses.flatMap(([{ path }, texts]) => texts[3].map(([name]) => ({ name, path })));
    const found = names.filter(({ name, path }) => prefixes.some((prefix) => this.findsProgram(prefix + name, path)));
    return isMostly(found.length, names.length) ? prefixes : [];
  }

  /** Mudlibs take a relative path from the root or from the caller's folder. */
  findsProgram(text: string, caller: string): boolean {
    const written = withoutMessage(text);
    if (!written.includes("/"))
      return isProgram(caller.slice(0, caller.lastIndexOf("/") + 1) + withoutExtension(written), this.mudlib);
    if (this.isProgramFromRoot(written)) return true;
    return !written.startsWith("/") && isProgram(pathFrom(folderOf(caller), written), this.mudlib);
  }

  /** Whether it is the path of a folder or of some other file. */
  isOtherThanProgram(text: string): boolean {
    const path = pathFrom("", text);
    return text.endsWith("/") || this.mudlib.isFile(path) || this.folders().has(path);
  }

  private count(texts: PassedTexts, { path, scope }: LintedProgram, tallies: readonly Tally[]): void {
    const names = texts[3];
    for (const tally of tallies) tally.all += texts[2] + names.length;
    for (let index = 0; index < names.length; index++) {
      const name = names[index][0];
      const isFileName = !name.startsWith("/") && this.fileNames().has(baseNameOf(name));
      if (isFileName) for (const tally of tallies) tally.fileNames++;
      if (name.includes("/")) {
        const isFound = this.findsProgram(name, path);
        if (!isFound && this.isOtherThanProgram(name)) continue;
        for (const tally of tallies) tally.addPath(isFound);
      } else if (this.functionNames.has(name) && scope.findFunction(name)) {
        for (const tally of tallies) tally.addFunction(name, scope.ownFunction(name) && path);
      } else if (isFileName && this.findsProgram(name, path) && !path.endsWith(`/${name}.c`)) {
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
const stepsOf = (part: Part): readonly string[] => (part.includes(STEP) ? part.split(STEP).slice(1) : NO_STEPS);
const placeOf = (texts: PassedTexts): string => (texts[1] === "" ? texts[0] : `${texts[0]} ${texts[1]}`);

/** An array may be a list or a tuple, and the first argument may say what the others mean. So each reading is counted. */
function tallyKeys([part, property]: PassedTexts): string[] {
  const steps = stepsOf(part);
  const asList = steps.map((step) => (step === KEYS ? step : ELEMENTS)).join();
  const keys = steps.join() === asList ? [asList] : [steps.join(), asList];
  return property === "" ? keys : [...keys, `${property} ${asList}`];
}

const isSameStep = (one: string, other: string): boolean =>
  one === other || (one !== KEYS && other !== KEYS && (one === ELEMENTS || other === ELEMENTS));

function startsWith(steps: readonly string[], start: readonly string[]): boolean {
  return start.length <= steps.length && start.every((step, index) => isSameStep(step, steps[index]));
}

const isSamePart = (one: readonly string[], other: readonly string[]): boolean =>
  one.length === other.length && startsWith(one, other);

const isSameReach = (one: Reach, other: Reach): boolean =>
  one.prefix === other.prefix &&
  one.steps.length === other.steps.length &&
  one.steps.every((step, index) => step === other.steps[index]);

function isSet(part: Part, settings: readonly string[] = []): boolean {
  return settings.some((setting) => {
    const [name, position, ...parts] = setting.split(":");
    const steps = parts.map((step) => (step === KEYS ? step : ELEMENTS));
    return holderOf(part) === `${name}:${position}` && isSamePart(steps, stepsOf(part));
  });
}

import type { LpcObject, Selector, Value, World } from "@lpcc/runtime";
import { BoundedCache, isObject, Origin, selectorOf, unitAt, unitCount } from "@lpcc/runtime";
import { numerals } from "./numerals.ts";

/** What parse_command() needs of a driver. */
export interface CommandGrammar {
  readonly world: World;
  /** The drivers spell this apply differently. */
  readonly adjectiveApply: string;
  /** A `%s` that matches no words assigns "", and not nothing. */
  readonly assignsEmptyText: boolean;
  /** A final "second" or "one" with no noun stands for all the objects, as "all" does. */
  readonly bareOrdinalMatchesAll: boolean;
  askMaster(apply: string): Value | undefined;
  guessPlural(word: string): string;
  /** A player, or else another living, of that name anywhere in the game. */
  findLiving(name: string): LpcObject | undefined;
}

interface Names {
  readonly nouns: readonly string[];
  readonly plurals: readonly string[];
  readonly adjectives: readonly string[];
}

interface Found {
  readonly end: number;
  readonly value?: Value;
}

const NO_STRINGS: readonly string[] = [];
const NOUNS = selectorOf("parse_command_id_list");
const PLURALS = selectorOf("parse_command_plural_id_list");
const SPACE = 0x20;

function strings(value: Value | undefined): readonly string[] {
  if (!Array.isArray(value)) return NO_STRINGS;
  return value.every((item) => typeof item === "string") ? value : value.filter((item) => typeof item === "string");
}

function wordsOf(text: string): string[] {
  const words = text.split(" ");
  return words.includes("") ? words.filter((word) => word !== "") : words;
}

/** "'get' / 'take' %o" is two elements, of which the first has two alternatives. */
function elementsOf(pattern: string): string[][] {
  const elements: string[][] = [];
  let previous = "";
  for (const token of wordsOf(pattern)) {
    if (token !== "/" && previous === "/" && elements.length > 0) elements[elements.length - 1].push(token);
    else if (token !== "/") elements.push([token]);
    previous = token;
  }
  return elements;
}

const patterns = new BoundedCache(elementsOf);

/** parse_command(): 1 or 0, followed by what to assign to each target, or undefined. */
export function matchCommand(
  grammar: CommandGrammar,
  command: string,
  objects: readonly Value[],
  pattern: string,
  targets: readonly Value[],
): (Value | undefined)[] {
  const words = wordsOf(command);
  const elements = patterns.get(pattern);
  if (words.length === 0 || elements.length === 0) return [0];
  const match = new CommandMatch(grammar, words, objects.filter(isObject), targets);
  return [match.run(elements) ? 1 : 0, ...match.values];
}

class CommandMatch {
  readonly values: (Value | undefined)[] = [];
  /** The names that the master gives to every object. */
  private readonly common: Names;
  private readonly prepositions: readonly string[];
  private readonly allWord: Value | undefined;
  private readonly adjectivesApply: Selector;
  private readonly names = new Map<LpcObject, Names>();
  private readonly plurals: BoundedCache<string>;

  constructor(
    private readonly grammar: CommandGrammar,
    private readonly words: readonly string[],
    private readonly objects: readonly LpcObject[],
    private readonly targets: readonly Value[],
  ) {
    this.plurals = knownPlurals(grammar);
    this.common = {
      nouns: strings(grammar.askMaster("parse_command_id_list")),
      plurals: strings(grammar.askMaster("parse_command_plural_id_list")),
      adjectives: strings(grammar.askMaster(grammar.adjectiveApply)),
    };
    this.adjectivesApply = selectorOf(grammar.adjectiveApply);
    this.prepositions = strings(grammar.askMaster("parse_command_prepos_list"));
    this.allWord = grammar.askMaster("parse_command_all_word");
  }

  /** There is no backtracking: a `%s` ends where the element after it first matches. */
  run(elements: readonly string[][]): boolean {
    const { words, values } = this;
    let position = 0;
    for (let index = 0; index < elements.length; index++) {
      const isText = elements[index][0] === "%s";
      if (isText && ++index === elements.length) {
        values.push(this.text(position, words.length));
        return true;
      }
      const target = this.targets[values.length + (isText ? 1 : 0)];
      let start = position;
      let found = this.element(elements[index], start, target);
      while (isText && !found && ++start < words.length) found = this.element(elements[index], start, target);
      if (!found) return false;
      if (isText) values.push(this.text(position, start));
      if (found.value !== undefined) values.push(found.value);
      position = found.end;
    }
    return position >= words.length;
  }

  private text(from: number, to: number): string | undefined {
    return from < to || this.grammar.assignsEmptyText ? this.words.slice(from, to).join(" ") : undefined;
  }

  private element(alternatives: readonly string[], start: number, target: Value | undefined): Found | undefined {
    if (start >= this.words.length) return undefined;
    this.grammar.world.charge(1 + this.objects.length);
    for (const token of alternatives) {
      const found = this.token(token, start, target);
      if (found) return found;
    }
    return undefined;
  }

  private token(token: string, start: number, target: Value | undefined): Found | undefined {
    const word = this.words[start];
    const isWord = token.slice(1, -1) === word;
    switch (token[0] === "%" ? token.charAt(1).toLowerCase() : token[0]) {
      case "'":
        return isWord ? { end: start + 1 } : undefined;
      case "[":
        return { end: isWord ? start + 1 : start };
      case "w":
        return { end: start + 1, value: word };
      case "d": {
        const value = this.number(word);
        return value === undefined ? undefined : { end: start + 1, value };
      }
      case "i":
        return this.items(this.objects, start);
      case "l":
        return this.livings(start);
      case "o":
        return this.singleObject(start);
      case "p":
        return this.preposition(start, target);
      default:
        return { end: start };
    }
  }

  private number(word: string): number | undefined {
    const digits = /^\+?\d{1,9}/.exec(word);
    if (digits) return Number(digits[0]);
    return word === this.allWord ? 0 : numerals.get(word);
  }

  /** A count (0 for all, negative for an ordinal), and every object that fits. */
  private items(objects: readonly LpcObject[], start: number): Found | undefined {
    const count = this.number(this.words[start]);
    const first = count === undefined ? start : start + 1;
    let isPlural = count !== undefined && (count === 0 || count > 1);
    const isBare = first === this.words.length && (count === 0 || (!isPlural && this.grammar.bareOrdinalMatchesAll));
    let end = first;
    const found = objects.filter((object) => {
      if (isBare) return true;
      const mention = this.mention(object, first, isPlural);
      isPlural ||= mention?.isPlural === true;
      end = Math.max(end, mention?.end ?? 0);
      return mention !== undefined;
    });
    return found.length > 0 ? { end, value: [count ?? (isPlural ? 0 : 1), ...found] } : undefined;
  }

  private livings(start: number): Found | undefined {
    const present = this.objects.filter((object) => object.commandsEnabled);
    const found = this.items(present, start);
    const elsewhere = found ? undefined : this.grammar.findLiving(this.words[start]);
    return elsewhere ? { end: start + 1, value: elsewhere } : found;
  }

  private singleObject(start: number): Found | undefined {
    for (const object of this.objects) {
      const mention = this.mention(object, start, false);
      if (mention) return { end: mention.end, value: object };
    }
    return undefined;
  }

  /** A target that holds an array supplies the choices, and the one that matches moves to its front. */
  private preposition(start: number, target: Value | undefined): Found | undefined {
    const choices = Array.isArray(target) ? strings(target) : this.prepositions;
    const choice = choices.find((phrase) => this.phraseEnd(phrase, start) !== undefined);
    const end = choice === undefined ? undefined : this.phraseEnd(choice, start);
    if (choice === undefined || end === undefined) return undefined;
    if (!Array.isArray(target)) return { end, value: choice };
    target[target.indexOf(choice)] = target[0];
    target[0] = choice;
    return { end, value: target };
  }

  private phraseEnd(phrase: string, start: number): number | undefined {
    const { words } = this;
    if (start >= words.length) return undefined;
    const size = unitCount(words[start]);
    if (unitCount(phrase) <= size) return unitCount(phrase) === size && phrase === words[start] ? start + 1 : undefined;
    const mayStartWithWord = unitAt(phrase, size) === SPACE || unitAt(phrase, 0) === SPACE;
    return mayStartWithWord && phrase.includes(words[start]) ? this.endOfWords(phrase, start) : undefined;
  }

  private endOfWords(phrase: string, start: number): number | undefined {
    const { words } = this;
    const parts = wordsOf(phrase);
    return parts.every((part, index) => part === words[start + index]) ? start + parts.length : undefined;
  }

  /** Finds one of the object's names, with only its adjectives between `start` and there. */
  private mention(object: LpcObject, start: number, onlyPlural: boolean): (Found & { isPlural: boolean }) | undefined {
    const { common } = this;
    const own = this.namesOf(object);
    if (object.dead) return undefined;
    const starts = [start];
    for (let index = 0; index < starts.length; index++) {
      this.addEnds(own.adjectives, starts[index], starts);
      this.addEnds(common.adjectives, starts[index], starts);
    }
    const singularEnd = onlyPlural
      ? undefined
      : (this.nounEnd(common.nouns, starts) ?? this.nounEnd(own.nouns, starts));
    if (singularEnd !== undefined) return { end: singularEnd, isPlural: false };
    const pluralEnd = this.nounEnd(common.plurals, starts) ?? this.nounEnd(own.plurals, starts);
    return pluralEnd === undefined ? undefined : { end: pluralEnd, isPlural: true };
  }

  private addEnds(adjectives: readonly string[], start: number, ends: number[]): void {
    for (const adjective of adjectives) {
      const end = this.phraseEnd(adjective, start);
      if (end !== undefined && !ends.includes(end)) ends.push(end);
    }
  }

  /** Where the first noun that stands at any of `starts` ends. */
  private nounEnd(nouns: readonly string[], starts: readonly number[]): number | undefined {
    for (const noun of nouns) {
      for (const start of starts) {
        const end = this.phraseEnd(noun, start);
        if (end !== undefined) return end;
      }
    }
    return undefined;
  }

  private namesOf(object: LpcObject): Names {
    const known = this.names.get(object);
    if (known) return known;
    const { calls } = this.grammar.world;
    const plurals = calls.applyValues(object, PLURALS, Origin.driver);
    const nouns = strings(calls.applyValues(object, NOUNS, Origin.driver));
    const names = {
      nouns,
      plurals: Array.isArray(plurals) ? strings(plurals) : nouns.map((noun) => this.plurals.get(noun)),
      adjectives: strings(calls.applyValues(object, this.adjectivesApply, Origin.driver)),
    };
    this.names.set(object, names);
    return names;
  }
}

type PluralRule = CommandGrammar["guessPlural"];

/** In a name of several words, both drivers change the one before "of" and the one before the last. */
function pluralOf(noun: string, guessPlural: PluralRule): string {
  const parts = noun.split(" ");
  const changes = (index: number): boolean =>
    parts.length === 1 || index === parts.length - 2 || parts[index + 1] === "of";
  return parts.map((part, index) => (changes(index) && part.length > 2 ? guessPlural(part) : part)).join(" ");
}

const pluralsByRule = new WeakMap<PluralRule, BoundedCache<string>>();

/** Each command asks for the plurals of the same few names. */
function knownPlurals({ guessPlural }: CommandGrammar): BoundedCache<string> {
  const plurals = pluralsByRule.get(guessPlural) ?? new BoundedCache((noun) => pluralOf(noun, guessPlural));
  pluralsByRule.set(guessPlural, plurals);
  return plurals;
}

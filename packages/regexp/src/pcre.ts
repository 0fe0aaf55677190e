import {
  anyCharacter,
  asciiWordCharacters,
  type CharacterClass,
  CharacterSet,
  ignoringCase,
  inRange,
  not,
  nothing,
  otherCase,
  unicodeWordCharacters,
} from "./character-set.ts";
import {
  type CharacterOptions,
  isVerticalSpace,
  readBracket,
  readCharacterEscape,
  readClassEscape,
} from "./pcre-characters.ts";
import { PcreReader } from "./pcre-reader.ts";
import {
  type Anchor,
  type Condition,
  choiceOf,
  emptyNode,
  fixedLength,
  type Greed,
  type GroupKey,
  type Look,
  maxNesting,
  optionsOf,
  type PatternNode,
  type PatternTree,
  sequenceOf,
} from "./tree.ts";

export interface PcreOptions extends CharacterOptions {
  readonly multiline?: boolean;
  readonly dotAll?: boolean;
  readonly extended?: boolean;
  readonly ungreedy?: boolean;
  readonly dollarEndOnly?: boolean;
  readonly duplicateNames?: boolean;
}

const inlineOptions: Readonly<Record<string, keyof PcreOptions>> = {
  i: "ignoreCase",
  m: "multiline",
  s: "dotAll",
  x: "extended",
  U: "ungreedy",
  J: "duplicateNames",
};
const escapedAnchors: Readonly<Record<string, Anchor>> = {
  A: "subjectStart",
  z: "subjectEnd",
  Z: "subjectEndOrFinalNewline",
  G: "searchStart",
  b: "wordBoundary",
  B: "notWordBoundary",
};
const quantifier = /[*+?]|\{(\d+)(,?)(\d*)\}/y;
const optionChange = sequenceOf([]);
const notNewline: PatternNode = { kind: "set", set: new CharacterSet(not(inRange(10, 10))) };
const anyNewline: PatternNode = {
  kind: "atomic",
  body: choiceOf([
    sequenceOf([
      { kind: "character", code: 13 },
      { kind: "character", code: 10 },
    ]),
    setOf(isVerticalSpace),
  ]),
};

/** Reads the syntax of PCRE 8, apart from callouts and backtracking verbs other than (*FAIL). */
export function parsePcre(source: string, options: PcreOptions): PatternTree {
  return new PcreParser(new PcreReader(source), options).parse();
}

function setOf(members: CharacterClass): PatternNode {
  return { kind: "set", set: new CharacterSet(members) };
}

class PcreParser {
  private readonly groups: PatternNode[] = [];
  private readonly names = new Map<string, number>();
  private readonly references: { group: GroupKey; position: number }[] = [];
  private groupCount = 0;
  private depth = 0;
  private quoting = false;

  constructor(
    private readonly reader: PcreReader,
    private options: PcreOptions,
  ) {}

  parse(): PatternTree {
    if (this.reader.read(/(?:\(\*(?:UTF8?|UCP)\))+/y)?.[0].includes("UCP")) {
      this.options = { ...this.options, unicodeClasses: true };
    }
    const root = this.choice(false);
    if (!this.reader.atEnd) this.reader.fail("unmatched parentheses");
    for (const { group, position } of this.references) {
      const exists = typeof group === "string" ? this.names.has(group) : group >= 0 && group <= this.groupCount;
      if (!exists) this.reader.fail("reference to non-existent subpattern", position);
    }
    this.groups[0] = root;
    const wordCharacters = this.options.unicodeClasses ? unicodeWordCharacters : asciiWordCharacters;
    return { root, groups: this.groups, names: this.names, wordCharacters };
  }

  /** With `sharedNumbers`, as in (?|...), each option numbers its groups from the same start. */
  private choice(sharedNumbers: boolean): PatternNode {
    const groupsBefore = this.groupCount;
    let mostGroups = groupsBefore;
    const options: PatternNode[] = [];
    do {
      if (sharedNumbers) this.groupCount = groupsBefore;
      options.push(this.sequence());
      mostGroups = Math.max(mostGroups, this.groupCount);
    } while (this.reader.take("|"));
    this.groupCount = mostGroups;
    return choiceOf(options);
  }

  private sequence(): PatternNode {
    const { reader } = this;
    const items: PatternNode[] = [];
    for (this.skipIgnored(); !reader.atEnd; this.skipIgnored()) {
      if (!this.quoting && (reader.sees("|") || reader.sees(")"))) break;
      items.push(this.repetition(this.atom()));
    }
    return sequenceOf(items);
  }

  private skipIgnored(): void {
    const { reader } = this;
    for (;;) {
      if (reader.take("\\E")) this.quoting = false;
      else if (this.quoting) return;
      else if (reader.take("\\Q")) this.quoting = true;
      else if (reader.read(/\(\?#[^)]*/y)) reader.read(/\)/y) ?? reader.fail("missing ) after comment");
      else if (!(this.options.extended && reader.read(/[ \t-\r]+|#[^\n]*/y))) return;
    }
  }

  private repetition(body: PatternNode): PatternNode {
    const { reader } = this;
    this.skipIgnored();
    const found = this.quoting ? null : reader.read(quantifier);
    if (!found) return body;
    const [symbol, low, comma, high] = found;
    if (body.kind === "anchor" || body === optionChange) reader.fail("nothing to repeat", reader.position - 1);
    let min = symbol === "+" ? 1 : 0;
    let max = symbol === "?" ? 1 : Number.POSITIVE_INFINITY;
    if (low) {
      min = Number(low);
      if (high || !comma) max = Number(high || low);
      if (min > 0xffff || Number(high) > 0xffff) reader.fail("number too big in {} quantifier", reader.position - 1);
      if (max < min) reader.fail("numbers out of order in {} quantifier", reader.position - 1);
    }
    let greed: Greed = "possessive";
    if (!reader.take("+")) greed = reader.take("?") === Boolean(this.options.ungreedy) ? "greedy" : "lazy";
    return { kind: "repeat", body, min, max, greed };
  }

  private atom(): PatternNode {
    const { reader, options } = this;
    if (this.quoting) return this.literal(reader.nextCode());
    if (reader.read(quantifier)) reader.fail("nothing to repeat", reader.position - 1);
    if (reader.take("(")) return this.parenthesized();
    if (reader.take("[")) return setOf(readBracket(reader, options));
    if (reader.take("\\")) return this.escape();
    if (reader.take(".")) return options.dotAll ? { kind: "set", set: anyCharacter } : notNewline;
    if (reader.take("^")) return { kind: "anchor", anchor: options.multiline ? "lineStart" : "firstLineStart" };
    if (!reader.take("$")) return this.literal(reader.nextCode());
    if (options.multiline) return { kind: "anchor", anchor: "lineEnd" };
    return { kind: "anchor", anchor: options.dollarEndOnly ? "lastLineEndOnly" : "lastLineEnd" };
  }

  private literal(code: number): PatternNode {
    if (this.options.ignoreCase && otherCase(code) !== code) return setOf(ignoringCase(inRange(code, code)));
    return { kind: "character", code };
  }

  private escape(): PatternNode {
    const { reader } = this;
    const anchor = reader.read(/[AzZGbB]/y);
    if (anchor) return { kind: "anchor", anchor: escapedAnchors[anchor[0]] };
    if (reader.take("K")) return { kind: "restart" };
    if (reader.take("X")) return { kind: "grapheme" };
    if (reader.take("R")) return anyNewline;
    if (reader.take("N")) return notNewline;
    if (reader.take("C")) return { kind: "set", set: anyCharacter };
    const call = reader.read(/g[<']([+-]?\w+)[>']/y);
    if (call) return { kind: "call", group: this.reference(call[1]) };
    const named = reader.read(/k[<'{](\w+)[>'}]|g\{(-?\w+)\}|g(-?\d+)/y);
    if (named) return this.backreference(named[1] ?? named[2] ?? named[3]);
    const start = reader.position;
    const digits = reader.read(/[1-9]\d*/y)?.[0];
    if (digits && (Number(digits) < 8 || Number(digits) <= this.groupCount)) return this.backreference(digits);
    reader.position = start;
    const test = readClassEscape(reader, this.options);
    return test ? setOf(test) : this.literal(readCharacterEscape(reader));
  }

  private backreference(name: string): PatternNode {
    return { kind: "backreference", group: this.reference(name), ignoreCase: Boolean(this.options.ignoreCase) };
  }

  /** A name, a number, or a number relative to the last group opened. */
  private reference(text: string): GroupKey {
    let group: GroupKey = /^[+-]?\d+$/.test(text) ? Number(text) : text;
    if (typeof group === "number" && /^[+-]/.test(text)) group += this.groupCount + (group < 0 ? 1 : 0);
    this.references.push({ group, position: this.reader.position });
    return group;
  }

  private parenthesized(): PatternNode {
    const { reader } = this;
    if (reader.read(/\*F(?:AIL)?\)/y)) return setOf(nothing);
    if (reader.read(/\*[A-Z:]\w*/y)) reader.fail("(*VERB) not recognized or malformed");
    const look = this.look();
    if (look) return look;
    if (!reader.take("?")) return this.group(undefined);
    if (reader.take(">")) return { kind: "atomic", body: this.body() };
    if (reader.take("|")) return sequenceOf([this.body(this.options, true), emptyNode]);
    if (reader.take("(")) return this.conditional();
    const name = reader.read(/P?<(\w+)>|'(\w+)'/y);
    if (name) return this.group(name[1] ?? name[2]);
    const repeated = reader.read(/P=(\w+)\)/y);
    if (repeated) return this.backreference(repeated[1]);
    const call = reader.read(/(?:R|([+-]?\d+)|(?:&|P>)(\w+))\)/y);
    if (call) return { kind: "call", group: this.reference(call[1] ?? call[2] ?? "0") };
    return this.optionSetting();
  }

  private optionSetting(): PatternNode {
    const [, on = "", off = ""] = this.reader.read(/([imsxUJ]*)(?:-([imsxUJ]*))?/y) ?? [];
    const options = { ...this.options };
    for (const letter of on + off) options[inlineOptions[letter]] = !off.includes(letter);
    // The sequence keeps an inner choice or anchor from being taken for one at this level.
    if (this.reader.take(":")) return sequenceOf([this.body(options), emptyNode]);
    if (!this.reader.take(")")) this.reader.fail("unrecognized character after (? or (?-");
    this.options = options;
    return optionChange;
  }

  /** Reads up to and including the closing parenthesis, where option changes end. */
  private body(options = this.options, sharedNumbers = false): PatternNode {
    if (++this.depth > maxNesting) this.reader.fail("parentheses are too deeply nested");
    const outerOptions = this.options;
    this.options = options;
    const body = this.choice(sharedNumbers);
    if (!this.reader.take(")")) this.reader.fail("missing )");
    this.options = outerOptions;
    this.depth--;
    return body;
  }

  private group(name: string | undefined): PatternNode {
    const index = ++this.groupCount;
    if (name !== undefined) {
      const earlier = this.names.get(name) ?? index;
      if (earlier !== index && !this.options.duplicateNames) {
        this.reader.fail("two named subpatterns have the same name", this.reader.position - 1);
      }
      this.names.set(name, earlier);
    }
    const body = this.body();
    this.groups[index] ??= body;
    return { kind: "group", index, body };
  }

  private look(): Look | undefined {
    const found = this.reader.read(/\?(<?)([=!])/y);
    if (!found) return undefined;
    const body = this.body();
    const behind = found[1] === "<";
    if (behind && optionsOf(body).map(fixedLength).some(Number.isNaN)) {
      this.reader.fail("lookbehind assertion is not fixed length", this.reader.position - 1);
    }
    return { kind: "look", behind, negated: found[2] === "!", body };
  }

  private conditional(): PatternNode {
    const condition = this.condition();
    const [yes, no = emptyNode, ...surplus] = optionsOf(this.body());
    if (surplus.length > 0) {
      this.reader.fail("conditional group contains more than two branches", this.reader.position - 1);
    }
    return { kind: "conditional", condition, yes, no };
  }

  private condition(): Condition {
    const { reader } = this;
    if (reader.take("R)")) return { kind: "recursing" };
    if (reader.take("DEFINE)")) return { kind: "look", behind: false, negated: true, body: emptyNode };
    const group = reader.read(/[<']?([+-]?\w+)[>']?\)/y);
    if (group) return { kind: "captured", group: this.reference(group[1]) };
    return this.look() ?? reader.fail("assertion expected after (?( or (?(?C)");
  }
}

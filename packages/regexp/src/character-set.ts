enum Membership {
  Unknown,
  Inside,
  Outside,
}

const LAST_ASCII = 127;
/** No character beyond this one has a case. */
const LAST_CASED = 0x1ffff;

/** A set of code points. Answers for ASCII are remembered as they are needed, which keeps compiling cheap. */
export class CharacterSet {
  private readonly ascii = new Uint8Array(LAST_ASCII + 1);

  constructor(readonly members: CharacterClass) {}

  has(code: number): boolean {
    if (code > LAST_ASCII) return this.members.test(code);
    this.ascii[code] ||= this.members.test(code) ? Membership.Inside : Membership.Outside;
    return this.ascii[code] === Membership.Inside;
  }
}

export interface CharacterClass {
  readonly test: (code: number) => boolean;
  /** The same class for a JavaScript `RegExp` with the flag `v`. */
  readonly source: () => string;
  /** Whether it is known to hold nothing but ASCII. */
  readonly isAscii: boolean;
}

export function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

function codesUpTo(last: number): number[] {
  return Array.from({ length: last + 1 }, (_, code) => code);
}

const asciiCodes = codesUpTo(LAST_ASCII);

export function inRange(low: number, high: number): CharacterClass {
  return {
    test: (code) => code >= low && code <= high,
    source: () => `[${escaped(low)}-${escaped(high)}]`,
    isAscii: high <= LAST_ASCII,
  };
}

/** An expression with the flag `u` must be valid with `v` too. One without it must match only ASCII. */
export function matching(expression: RegExp): CharacterClass {
  const test = (code: number): boolean => expression.test(String.fromCodePoint(code));
  const isAscii = !expression.unicode;
  return {
    test,
    source: () => (isAscii ? `[${asciiCodes.filter(test).map(escaped).join("")}]` : expression.source),
    isAscii,
  };
}

export function not({ test, source }: CharacterClass): CharacterClass {
  return { test: (code) => !test(code), source: () => `[${everything.source()}--${source()}]`, isAscii: false };
}

export function anyOf(classes: readonly CharacterClass[]): CharacterClass {
  return {
    test: (code) => classes.some(({ test }) => test(code)),
    source: () => `[${classes.map(({ source }) => source()).join("")}]`,
    isAscii: classes.every(({ isAscii }) => isAscii),
  };
}

/** The code point's other case, or itself if it has none of one character. */
export function otherCase(code: number): number {
  const character = String.fromCodePoint(code);
  const lower = character.toLowerCase();
  const other = lower === character ? character.toUpperCase() : lower;
  return other.length === character.length ? (other.codePointAt(0) ?? code) : code;
}

let casePairs: (readonly [code: number, other: number])[] | undefined;

function findCasePairs(): (readonly [code: number, other: number])[] {
  const { test } = matching(/\p{Changes_When_Casemapped}/u);
  return codesUpTo(LAST_CASED)
    .filter(test)
    .map((code) => [code, otherCase(code)]);
}

export function ignoringCase({ test, source }: CharacterClass): CharacterClass {
  return {
    test: (code) => test(code) || test(otherCase(code)),
    source() {
      casePairs ??= findCasePairs();
      return `[${source()}${casePairs.map(([code, other]) => (test(other) ? escaped(code) : "")).join("")}]`;
    },
    isAscii: false,
  };
}

/** Whether the two are known to have no character in common. */
export function areDisjoint(one: CharacterClass, other: CharacterClass): boolean {
  return (one.isAscii || other.isAscii) && !asciiCodes.some((code) => one.test(code) && other.test(code));
}

export const everything = inRange(0, 0x10ffff);
export const nothing = anyOf([]);
export const anyCharacter = new CharacterSet(everything);
export const asciiWordCharacters = new CharacterSet(matching(/\w/));
export const unicodeWordCharacters = new CharacterSet(matching(/[\p{L}\p{N}_]/u));

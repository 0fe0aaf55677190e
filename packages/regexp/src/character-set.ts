export type CharacterTest = (code: number) => boolean;

enum Membership {
  Unknown,
  Inside,
  Outside,
}

/** A set of code points. Answers for ASCII are remembered as they are needed, which keeps compiling cheap. */
export class CharacterSet {
  private readonly ascii = new Uint8Array(128);

  constructor(private readonly test: CharacterTest) {}

  has(code: number): boolean {
    if (code >= 128) return this.test(code);
    this.ascii[code] ||= this.test(code) ? Membership.Inside : Membership.Outside;
    return this.ascii[code] === Membership.Inside;
  }
}

export const anyCharacter = new CharacterSet(() => true);

export function inRange(low: number, high: number): CharacterTest {
  return (code) => code >= low && code <= high;
}

export function matching(characterClass: RegExp): CharacterTest {
  return (code) => characterClass.test(String.fromCodePoint(code));
}

export function not(test: CharacterTest): CharacterTest {
  return (code) => !test(code);
}

export function anyOf(tests: readonly CharacterTest[]): CharacterTest {
  return (code) => tests.some((test) => test(code));
}

/** The code point's other case, or itself if it has none of one character. */
export function otherCase(code: number): number {
  const character = String.fromCodePoint(code);
  const lower = character.toLowerCase();
  const other = lower === character ? character.toUpperCase() : lower;
  return other.length === character.length ? (other.codePointAt(0) ?? code) : code;
}

export function ignoringCase(test: CharacterTest): CharacterTest {
  return (code) => test(code) || test(otherCase(code));
}

export const asciiWordCharacters = new CharacterSet(matching(/\w/));
export const unicodeWordCharacters = new CharacterSet(matching(/[\p{L}\p{N}_]/u));

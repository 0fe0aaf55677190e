export type CharacterTest = (code: number) => boolean;

/** A set of code points, with a table for the ASCII ones. */
export class CharacterSet {
  readonly ascii = new Uint8Array(128);

  constructor(readonly test: CharacterTest) {
    for (let code = 0; code < 128; code++) this.ascii[code] = test(code) ? 1 : 0;
  }

  has(code: number): boolean {
    return code < 128 ? this.ascii[code] === 1 : this.test(code);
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

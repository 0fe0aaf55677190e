import { codePointAt } from "@lpcc/text/layout";
import { anyOf, type CharacterClass, ignoringCase, inRange, matching, not } from "./character-set.ts";
import type { PcreReader } from "./pcre-reader.ts";

export interface CharacterOptions {
  readonly ignoreCase?: boolean;
  /** \w, \d, \s and the POSIX classes take all of Unicode, not just ASCII. */
  readonly unicodeClasses?: boolean;
}

/** Each class as ASCII and, where that differs, as Unicode has it. */
const namedClasses: Readonly<Record<string, readonly RegExp[]>> = {
  alnum: [/[A-Za-z0-9]/, /[\p{L}\p{N}]/u],
  alpha: [/[A-Za-z]/, /\p{L}/u],
  ascii: [/\p{ASCII}/u],
  blank: [/[ \t]/, /[\t\p{Zs}]/u],
  cntrl: [/[^ -~\P{ASCII}]/u],
  digit: [/\d/, /\p{Nd}/u],
  graph: [/[!-~]/, /[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}]/u],
  lower: [/[a-z]/, /\p{Ll}/u],
  print: [/[ -~]/, /[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}]/u],
  punct: [/[!-/:-@[-`{-~]/, /[\p{P}$+<=>^`\x7c~]/u],
  space: [/[ \t-\r]/, /[\t-\r\x85\p{Z}]/u],
  upper: [/[A-Z]/, /\p{Lu}/u],
  word: [/\w/, /[\p{L}\p{N}_]/u],
  xdigit: [/[0-9A-Fa-f]/],
};
const classEscapes: Readonly<Record<string, string>> = { d: "digit", s: "space", w: "word" };
const propertyAliases: Readonly<Record<string, string>> = { Xan: "alnum", Xsp: "space", Xps: "space", Xwd: "word" };
const controlEscapes: Readonly<Record<string, number>> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 };

export const isVerticalSpace = matching(/[\n-\r\x85\u2028\u2029]/u);

function namedClass(name: string, unicode = false): CharacterClass {
  const forms = namedClasses[name];
  return matching(forms[unicode ? forms.length - 1 : 0]);
}

/** After a backslash: reads an escape that stands for many characters, such as \d or \p{L}. */
export function readClassEscape(reader: PcreReader, options: CharacterOptions): CharacterClass | undefined {
  const letter = reader.read(/[dswhvp]/iy)?.[0];
  if (!letter) return undefined;
  const lower = letter.toLowerCase();
  let test: CharacterClass;
  if (lower === "p") test = readProperty(reader);
  else if (lower === "v") test = isVerticalSpace;
  else if (lower === "h") test = namedClass("blank", true);
  else test = namedClass(classEscapes[lower], options.unicodeClasses);
  return letter === lower ? test : not(test);
}

function readProperty(reader: PcreReader): CharacterClass {
  const found = reader.read(/\{(\^?)([\w&]*)\}|([A-Za-z])/y) ?? reader.fail("malformed \\P or \\p sequence");
  const name = found[2] ?? found[3];
  const test = Object.hasOwn(propertyAliases, name) ? namedClass(propertyAliases[name], true) : property(name);
  if (!test) return reader.fail("unknown property name after \\P or \\p", reader.position - 1);
  return found[1] ? not(test) : test;
}

function property(name: string): CharacterClass | undefined {
  const spelling = name === "L&" ? "LC" : name.length <= 2 || name === "Any" ? name : `Script=${name}`;
  try {
    return matching(new RegExp(`\\p{${spelling}}`, "u"));
  } catch {
    return undefined;
  }
}

/** After a backslash: reads an escape that stands for one character. */
export function readCharacterEscape(reader: PcreReader): number {
  if (reader.atEnd) reader.fail("\\ at end of pattern");
  const number = reader.read(/x\{([0-9a-fA-F]+)\}|x(?!\{)([0-9a-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})/y);
  if (number) {
    const hexadecimal = number[1] ?? number[2];
    const code =
      hexadecimal === undefined ? Number.parseInt(number[3] ?? number[4], 8) : Number.parseInt(`0${hexadecimal}`, 16);
    if (code > 0x10ffff) reader.fail("character value in \\x{} or \\o{} is too large", reader.position - 1);
    return code;
  }
  if (reader.read(/x\{[0-9a-fA-F]*/y)) reader.fail("non-hex character in \\x{} (closing brace missing?)");
  if (reader.take("c")) {
    const letter = reader.read(/[ -~]/y) ?? reader.fail("\\c at end of pattern");
    return codePointAt(letter[0].toUpperCase(), 0) ^ 0x40;
  }
  if (reader.read(/(?=[LlUu])/y)) reader.fail("PCRE does not support \\L, \\l, \\N{name}, \\U, or \\u");
  const code = reader.nextCode();
  return controlEscapes[String.fromCodePoint(code)] ?? code;
}

/** After "[": reads a bracket expression up to its "]". */
export function readBracket(reader: PcreReader, options: CharacterOptions): CharacterClass {
  const opening = reader.position - 1;
  if (reader.read(/:\^?\w+:\]/y)) reader.fail("POSIX named classes are supported only within a class", opening);
  const negated = reader.take("^");
  const members: CharacterClass[] = [];
  const addRange = (low: number, high: number): void => {
    members.push(options.ignoreCase ? ignoringCase(inRange(low, high)) : inRange(low, high));
  };
  while (members.length === 0 || !reader.take("]")) {
    const quoted = reader.read(/\\Q(.*?)(?:\\E|$)|\\E/sy);
    if (quoted) {
      for (const character of quoted[1] ?? "") addRange(codePointAt(character, 0), codePointAt(character, 0));
      continue;
    }
    const low = readMember(reader, options);
    if (typeof low !== "number") {
      members.push(low);
      continue;
    }
    const high = reader.read(/-(?=[^\]])/y) ? readMember(reader, options) : low;
    if (typeof high !== "number") {
      members.push(inRange(low, low), matching(/-/), high);
    } else if (high < low) {
      reader.fail("range out of order in character class", reader.position - 1);
    } else {
      addRange(low, high);
    }
  }
  return negated ? not(anyOf(members)) : anyOf(members);
}

function readMember(reader: PcreReader, options: CharacterOptions): number | CharacterClass {
  if (reader.atEnd) reader.fail("missing terminating ] for character class");
  const start = reader.position;
  const posix = reader.read(/\[:(\^?)(\w+):\]/y);
  if (posix) {
    const [, negated, name] = posix;
    if (!Object.hasOwn(namedClasses, name)) reader.fail("unknown POSIX class name", start + 2 + negated.length);
    const isCase = name === "upper" || name === "lower";
    const test = namedClass(options.ignoreCase && isCase ? "alpha" : name, options.unicodeClasses);
    return negated ? not(test) : test;
  }
  if (!reader.take("\\")) return reader.nextCode();
  return readClassEscape(reader, options) ?? readCharacterEscape(reader);
}

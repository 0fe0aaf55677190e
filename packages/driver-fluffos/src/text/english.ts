import { numberWords, tensWords } from "@lpcc/text/phrases";

const unchanged = ["deer", "fish", "glasses", "mackerel", "moose", "pants", "remains", "sheep"];
const plainS = "cliff dynamo fife gum giraffe human lotus mech quaff roof safe shaman sniff talisman".split(" ");
const plainEs = ["bonus", "bus", "do", "go", "marquis", "penis", "virus"];

/** For each irregular word: how many letters come off its end, and what goes on. */
const irregular = new Map<string, readonly [number, string]>([
  ...unchanged.map((word) => [word, [0, ""]] as const),
  ...plainS.map((word) => [word, [0, "s"]] as const),
  ...plainEs.map((word) => [word, [0, "es"]] as const),
  ["are", [3, "is"]],
  ["child", [0, "ren"]],
  ["datum", [2, "a"]],
  ["die", [1, "ce"]],
  ["foot", [3, "eet"]],
  ["forum", [2, "a"]],
  ["goose", [4, "eese"]],
  ["have", [2, "s"]],
  ["index", [2, "ices"]],
  ["louse", [4, "ice"]],
  ["matrix", [1, "ces"]],
  ["mouse", [4, "ice"]],
  ["ox", [0, "en"]],
  ["sphinx", [1, "ges"]],
  ["staff", [2, "ves"]],
  ["thief", [1, "ves"]],
  ["tooth", [4, "eeth"]],
  ["vax", [0, "en"]],
  ["was", [2, "ere"]],
]);

/** The first that matches decides, and what it matches is replaced. */
const endings: readonly (readonly [RegExp, string])[] = [
  [/(?:fe|(?<![ef])f)$/i, "ves"],
  [/ma[nN]$/, "men"],
  [/i[sS]$/, "es"],
  [/u[sS]$/, "i"],
  [/(?<=[aeo][sS])$/, "ses"],
  [/(?<=[aeiou][zZ])$/, "zes"],
  [/(?<=[^aeiou])[yY]$/, "ies"],
  [/(?<=[cs][hH]|[^o][oO]|[sSxXzZ])$/, "es"],
];

/** The plural of "a cup of tea" is "cups of tea". It also turns a verb into its third person. */
export function pluralize(phrase: string): string {
  const ofStart = phrase.includes(" of ") ? phrase.indexOf(" of ") : phrase.length;
  const noun = phrase.slice(0, ofStart).replace(/^[aA]n? /, "");
  const rest = phrase.slice(ofStart);
  const change = irregular.get(noun.slice(noun.lastIndexOf(" ") + 1).toLowerCase());
  if (change) return noun.slice(0, noun.length - change[0]) + change[1] + rest;
  const [ending, plural] = endings.find(([pattern]) => pattern.test(noun)) ?? [/$/, "s"];
  return noun.replace(ending, plural) + rest;
}

function belowHundred(number: number): string {
  if (number < 20) return numberWords[number];
  return tensWords[Math.floor(number / 10)] + (number % 10 > 0 ? `-${numberWords[number % 10]}` : "");
}

/** For 0 to 99999. */
export function spellNumber(number: number): string {
  const thousands = Math.floor(number / 1000);
  const hundreds = Math.floor(number / 100) % 10;
  const parts: string[] = [];
  if (thousands > 0) parts.push(`${belowHundred(thousands)} thousand`);
  if (hundreds > 0) parts.push(`${numberWords[hundreds]} hundred`);
  if (number % 100 > 0 || number === 0) parts.push(belowHundred(number % 100));
  return parts.length === 1 ? parts[0] : `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}

const simpleIrregular: ReadonlyMap<string, string> = new Map([
  ["tooth", "teeth"],
  ["foot", "feet"],
  ["man", "men"],
  ["woman", "women"],
  ["child", "children"],
  ["sheep", "sheep"],
  ["goose", "geese"],
  ["mouse", "mice"],
  ["deer", "deer"],
  ["moose", "moose"],
]);

/** The plural that parse_command() expects for an object that names none. */
export function guessPlural(word: string): string {
  if (/fe?$/.test(word)) return word.replace(/fe?$/, "ves");
  if (/(?:[sc]h|s|x)$/.test(word)) return `${word}es`;
  if (/(?:[^aeiou]|qu)y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return simpleIrregular.get(word) ?? `${word}s`;
}

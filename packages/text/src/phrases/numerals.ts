const list = (words: string): readonly string[] => words.split(" ");

export const numberWords = list(
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
);
export const tensWords = list("zero ten twenty thirty forty fifty sixty seventy eighty ninety");
const firstOrdinals = list("zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth");

function spell(number: number, asOrdinal: boolean): string {
  if (number < 20) return asOrdinal ? (firstOrdinals[number] ?? `${numberWords[number]}th`) : numberWords[number];
  const tens = tensWords[Math.floor(number / 10)];
  if (number % 10 > 0) return tens + spell(number % 10, asOrdinal);
  return asOrdinal ? tens.replace(/y$/, "ieth") : tens;
}

/** One to ninetynine, and their ordinals as negative numbers. LDMud spells the ninth with an e. */
export const numerals: ReadonlyMap<string, number> = new Map(
  Array.from({ length: 99 }, (_, index) => index + 1).flatMap((number): [string, number][] => [
    [spell(number, false), number],
    [spell(number, true), -number],
    [spell(number, true).replace("ninth", "nineth"), -number],
  ]),
);

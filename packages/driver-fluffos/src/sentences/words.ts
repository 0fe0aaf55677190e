/** A word, or a phrase that is taken as one, with its place in the sentence as typed. */
export interface Word {
  /** In lower case, without punctuation. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const maxWords = 255;
const letter = "A-Za-z0-9*?!.:\\x80-\\uffff";
/** Control characters and apostrophes vanish from inside a word, where other punctuation ends it. */
const silent = "\\x00-\\x1f\\x7f'";
const wordPattern = new RegExp(`([${letter}][${letter}${silent}]*)[^${letter} \\t-\\r]*`, "g");
const silentPattern = new RegExp(`[${silent}]`, "g");
const firstStartPattern = new RegExp(`[^ ${silent}]`);

/** Punctuation stays in the typed text of a neighbouring word. */
export function splitWords(sentence: string): Word[] {
  const found = [...sentence.matchAll(wordPattern)];
  if (found.length > maxWords) return [];
  let end = sentence.search(firstStartPattern);
  return found.map((match, index) => {
    const start = end;
    end = index === found.length - 1 ? sentence.length : match.index + match[0].length;
    const text = match[1].replace(silentPattern, "").replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
    return { text, start, end };
  });
}

export function joinWords(words: readonly Word[], from: number, to: number): Word {
  const texts = words.slice(from, to).map((word) => word.text);
  return { text: texts.join(" "), start: words[from].start, end: words[to - 1].end };
}

/** What the user typed from the first word to the last. */
export function typedText(sentence: string, first: Word, last: Word): string {
  return sentence.slice(first.start, last.end).replace(/^[ \t-\r]+|[ \t-\r]+$/g, "");
}

const ordinalWords: ReadonlyMap<string, number> = new Map([
  ["a", 1],
  ["an", 1],
  ["any", 1],
  ["other", 2],
  ...["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"].map(
    (word, index) => [word, index + 1] as const,
  ),
]);

/** Which of several things a word such as "second" or "22nd" picks. */
export function ordinalOf(word: string): number | undefined {
  const [, digits, ending] = /^(\d+)(\D+)$/.exec(word) ?? [];
  if (digits === undefined) return ordinalWords.get(word);
  const expected = digits.at(-2) === "1" ? "th" : (["th", "st", "nd", "rd"][Number(digits.at(-1))] ?? "th");
  return ending === expected ? Number(digits) : undefined;
}

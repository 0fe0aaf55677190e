import { UsageError } from "@lpcc/driver-contract";

/** One argument, with its place when it came from an argument file. */
export interface Word {
  readonly text: string;
  readonly place: Place | null;
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** A mistake on the command line or in an argument file. The message is complete as it stands. */
export class SettingsError extends UsageError {
  readonly place: Place | null;

  constructor(reason: string, place: Place | null) {
    super(place ? `${place.file}:${place.line}: ${reason}` : reason);
    this.place = place;
  }
}

// A word runs to the next blank outside double quotes; a # at its start opens a comment.
const WORD = /#.*|(?:[^\s"]|"[^"]*"?)+/g;

/** Splits an argument file. Quotes stay in the words, since `-DNAME="text"` needs them. */
export function splitArgumentFile(file: string, content: string): Word[] {
  const words: Word[] = [];
  const lines = content.replace(/^\uFEFF/, "").split(/\r\n|\r|\n/);
  for (const [index, line] of lines.entries()) {
    const place = { file, line: index + 1 };
    for (const [text] of line.matchAll(WORD)) {
      if (text.startsWith("#")) break;
      if (text.split('"').length % 2 === 0) throw new SettingsError("a quoted string must end on its line", place);
      words.push({ text, place });
    }
  }
  return words;
}

export function unquote(value: string): string {
  return /^".*"$/s.test(value) ? value.slice(1, -1) : value;
}

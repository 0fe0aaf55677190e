export interface Line {
  readonly text: string;
  /** A global command has yet to visit it. */
  selected: boolean;
}

/** The lines being edited, numbered from 1. Line 0 is the empty place before them. */
export class LineBuffer {
  lines: Line[] = [];
  current = 0;

  get last(): number {
    return this.lines.length;
  }

  textAt(number: number): string {
    return this.lines[number - 1]?.text ?? "";
  }

  texts(from: number, to: number): string[] {
    return this.lines.slice(from - 1, to).map((line) => line.text);
  }

  /** The line that lies `distance` further on, going round through line 0. */
  around(number: number, distance: number): number {
    const size = this.last + 1;
    return (((number + distance) % size) + size) % size;
  }

  insert(after: number, texts: readonly string[]): void {
    this.place(
      after,
      texts.flatMap((text) => text.split("\n")).map((text) => ({ text, selected: false })),
    );
  }

  remove(from: number, to: number): Line[] {
    this.current = from - 1;
    return this.lines.splice(from - 1, to - from + 1);
  }

  replace(from: number, to: number, text: string): void {
    this.remove(from, to);
    this.insert(from - 1, [text]);
  }

  move(from: number, to: number, after: number): void {
    const moved = this.remove(from, to);
    this.place(after > to ? after - moved.length : after, moved);
  }

  private place(after: number, lines: readonly Line[]): void {
    if (lines.length === 1) this.lines.splice(after, 0, lines[0]);
    else this.lines = this.lines.slice(0, after).concat(lines, this.lines.slice(after));
    this.current = after + lines.length;
  }
}

/** The column that the text ends in, when it starts in `start`. */
export function columnAfter(text: string, start = 0): number {
  let column = start;
  for (const character of text) column += character === "\t" ? 8 - (column % 8) : 1;
  return column;
}

export function indentationOf(text: string): number {
  return columnAfter(/^[ \t]*/.exec(text)?.[0] ?? "");
}

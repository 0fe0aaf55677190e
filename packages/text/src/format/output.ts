import { unitCount } from "@lpcc/runtime";
import { spaces } from "../layout/index.ts";

/** How a block stands after one of its rows. */
export type RowOutcome = "more" | "finished" | "finishedWithNewline";

/** A column or a table: a field whose later rows are written once the format's line is complete. */
export interface Block {
  writeRow(output: Output, isFollowed: boolean): RowOutcome;
}

export interface OpenBlock {
  readonly block: Block;
  readonly position: number;
}

/** The result of one call, as it grows. */
export class Output {
  blocks: OpenBlock[] = [];
  /** Whether the column written last has ended with a newline of its own. */
  owesNewline = false;
  /** The index of the argument in hand. */
  argument = -1;
  private finishedLines = "";
  private text = "";
  private droppableSpaces = 0;

  constructor(
    /** How many more characters fit. */
    private room: number,
    private readonly overflow: (output: Output) => never,
  ) {}

  /** What has been written since the last `newline()`. */
  get line(): string {
    return this.droppableSpaces > 0 ? this.text + spaces(this.droppableSpaces) : this.text;
  }

  get result(): string {
    return this.finishedLines + this.line;
  }

  /** Fails unless this many more characters fit. */
  reserve(length: number): void {
    if (length > this.room) this.overflow(this);
  }

  append(text: string): void {
    this.reserve(unitCount(text));
    if (this.droppableSpaces > 0 && text[0] !== "\n") {
      this.text += spaces(this.droppableSpaces);
      this.room -= this.droppableSpaces;
    }
    this.droppableSpaces = 0;
    this.room -= unitCount(text);
    this.text += text;
  }

  /** Spaces that vanish if a newline comes next. */
  appendDroppable(count: number): void {
    this.reserve(count);
    this.append("");
    this.droppableSpaces = count;
  }

  newline(): void {
    this.append("\n");
    this.finishedLines += this.text;
    this.text = "";
  }
}

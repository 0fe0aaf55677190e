import { type Argument, BoundedCache, decay, isInt, live, unitCount, type Value } from "@lpcc/runtime";
import { spaces } from "../layout/index.ts";
import { Field, type FormatFault, type FormatSyntax, type Piece, parseFormat, setSize } from "./directives.ts";
import { type Block, Output } from "./output.ts";
import { PlainFormat } from "./plain-format.ts";

export interface FormatTraits extends FormatSyntax {
  readonly maxLength: number;
  /** A negative `*` width aligns to the left, where otherwise it counts as none. */
  readonly negativeWidthAlignsLeft: boolean;
  readonly dropsPaddingBeforeNewline: boolean;
  /**
   * A column of one row that ends in a newline gives it at the end of the format's line, and a longer one only at the
   * format's end. Otherwise it is the other way round.
   */
  readonly shortColumnKeepsNewline: boolean;
}

interface ParsedFormat {
  readonly pieces: readonly Piece[];
  readonly plain: PlainFormat | undefined;
}

/** sprintf: walks the format and its arguments, and lays out blocks. A driver supplies the conversions. */
export abstract class Formatter {
  private readonly formats = new BoundedCache((format) => this.parse(format));
  private readonly overflow = (output: Output): never => this.fail("overflow", output);

  constructor(private readonly traits: FormatTraits) {}

  /** Writes one value, or returns the block that will. `argument` is what the value came from. */
  protected abstract convert(output: Output, field: Field, value: Value, argument: Argument): Block | undefined;
  /** How far to the right a line reaches. */
  protected abstract positionAfter(line: string): number;
  protected abstract fail(fault: FormatFault, output: Output): never;

  format(format: string, args: readonly Argument[]): string {
    const { pieces, plain } = this.formats.get(format);
    return plain?.apply(args) ?? this.layOut(pieces, args);
  }

  plainFormat(format: string): PlainFormat | undefined {
    return this.formats.get(format).plain;
  }

  private parse(format: string): ParsedFormat {
    const pieces = parseFormat(format, this.traits);
    return {
      pieces: pieces.flatMap((piece): Piece[] =>
        piece instanceof Field ? [piece] : piece.split(/(\n)/).filter(Boolean),
      ),
      plain: PlainFormat.of(pieces, this.traits.dropsPaddingBeforeNewline, this.traits.maxLength),
    };
  }

  private layOut(pieces: readonly Piece[], args: readonly Argument[]): string {
    const output = new Output(this.traits.maxLength, this.overflow);
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      if (piece instanceof Field) this.writeField(output, piece, args, pieces[index + 1]);
      else if (piece === "\n") this.endLine(output, false);
      else output.append(piece);
    }
    this.endLine(output, true);
    return output.result;
  }

  private nextArgument(output: Output, args: readonly Argument[]): Value {
    if (++output.argument >= args.length) this.fail("tooFewArguments", output);
    return live(decay(args[output.argument]));
  }

  private writeField(output: Output, written: Field, args: readonly Argument[], next: Piece | undefined): void {
    const field = written.stars.length > 0 ? this.withSizes(output, written, args) : written;
    const value = this.nextArgument(output, args);
    if (field.fault) this.fail(field.fault, output);
    const values = field.eachElement ? value : [value];
    if (!Array.isArray(values)) this.fail("arrayExpected", output);

    for (let index = 0; index < values.length; index++) {
      const block = this.convert(output, field, live(values[index]), args[output.argument]);
      if (!block) continue;
      if (field.width === 0) this.fail("widthRequired", output);
      const position = this.positionOf(output);
      const isFollowed = index + 1 < values.length || (next !== undefined && next !== "\n");
      const outcome = block.writeRow(output, field.column && isFollowed);
      if (outcome === "more") output.blocks.push({ block, position });
      if (!field.column) continue;
      if (this.traits.shortColumnKeepsNewline) output.owesNewline = outcome === "finishedWithNewline";
      else if (outcome === "finishedWithNewline" && next === undefined) output.newline();
    }
  }

  /** The field with the sizes that its stars take from the arguments. */
  private withSizes(output: Output, written: Field, args: readonly Argument[]): Field {
    const field = written.copy();
    for (const role of written.stars) {
      const argument = this.nextArgument(output, args) ?? 0;
      if (!isInt(argument)) this.fail("badStar", output);
      const size = Number(argument);
      if (size >= 0) {
        setSize(field, role, size);
      } else if (role === "precision") {
        field.fault ??= "precisionExpected";
      } else if (this.traits.negativeWidthAlignsLeft) {
        setSize(field, role, -size);
        field.left = true;
      } else {
        setSize(field, role, 0);
      }
    }
    return field;
  }

  private endLine(output: Output, atEnd: boolean): void {
    const hasBlocks = output.blocks.length > 0;
    if (hasBlocks) output.owesNewline = false;
    while (output.blocks.length > 0) {
      output.newline();
      this.writeRows(output);
    }
    if (!atEnd) output.newline();
    if (output.owesNewline && (atEnd || !hasBlocks || !this.traits.shortColumnKeepsNewline)) output.newline();
    output.owesNewline = false;
  }

  private writeRows(output: Output): void {
    const { blocks } = output;
    let kept = 0;
    for (let index = 0; index < blocks.length; index++) {
      const { block, position } = blocks[index];
      const gap = position - this.positionOf(output);
      if (gap > 0) output.append(spaces(gap));
      const outcome = block.writeRow(output, index + 1 < blocks.length);
      output.owesNewline = outcome === "finishedWithNewline";
      if (outcome === "more") blocks[kept++] = blocks[index];
    }
    while (blocks.length > kept) blocks.pop();
  }

  private positionOf({ line }: Output): number {
    return unitCount(line) === 0 ? 0 : this.positionAfter(line);
  }
}

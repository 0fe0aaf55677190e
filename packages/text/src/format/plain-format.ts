import type { Argument } from "@lpcc/runtime";
import { Float } from "@lpcc/runtime";
import { isPlain, spaces } from "../layout/index.ts";
import type { Field, Piece } from "./directives.ts";
import { fixedDigits, hexDigits } from "./numbers.ts";

enum Conversion {
  Text,
  Decimal,
  Hexadecimal,
  Fixed,
}

enum Padding {
  None,
  Before,
  After,
  Around,
  /** What is left of `Around` where the padding after the text is dropped. */
  HalfBefore,
  Zeros,
}

interface Slot {
  readonly conversion: Conversion;
  readonly padding: Padding;
  readonly width: number;
  readonly takesWidth: boolean;
  readonly precision: number;
  /** What stands before a number that is not negative. */
  readonly sign: string;
  /** It comes right after padding that a newline at its start would remove. */
  readonly followsPadding: boolean;
  readonly textAfter: string;
}

const conversions: Readonly<Record<string, Conversion>> = {
  s: Conversion.Text,
  d: Conversion.Decimal,
  x: Conversion.Hexadecimal,
  f: Conversion.Fixed,
};
const maxWidth = 128;
const zeros = Array.from({ length: maxWidth + 1 }, (_, count) => "0".repeat(count));

/** The fast way through the formats that nearly all calls have, on which the drivers agree. */
export class PlainFormat {
  private constructor(
    private readonly opening: string,
    private readonly slots: readonly Slot[],
    private readonly argumentCount: number,
    private readonly maxLength: number,
  ) {}

  static of(pieces: readonly Piece[], dropsPaddingBeforeNewline: boolean, maxLength: number): PlainFormat | undefined {
    const slots: Slot[] = [];
    let argumentCount = 0;
    for (const [index, field] of pieces.entries()) {
      if (typeof field === "string") continue;
      if (!isPlainField(field)) return undefined;
      const next = pieces[index + 1];
      const textAfter = typeof next === "string" ? next : "";
      const previous = slots.at(-1);
      const isDropped = dropsPaddingBeforeNewline && textAfter[0] === "\n";
      slots.push({
        conversion: conversions[field.conversion],
        padding: paddingOf(field, isDropped),
        width: field.width,
        takesWidth: field.stars.length > 0,
        precision: field.precision,
        sign: field.sign,
        followsPadding: dropsPaddingBeforeNewline && previous?.textAfter === "" && padsAfter(previous),
        textAfter,
      });
      argumentCount += 1 + field.stars.length;
    }
    return new PlainFormat(typeof pieces[0] === "string" ? pieces[0] : "", slots, argumentCount, maxLength);
  }

  /** Undefined if any argument needs more care, or is an error. */
  apply(args: readonly Argument[]): string | undefined {
    if (args.length < this.argumentCount) return undefined;
    const { slots } = this;
    let result = this.opening;
    let next = 0;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      const width = slot.takesWidth ? args[next++] : slot.width;
      if (typeof width !== "number" || width < 0 || width > maxWidth) return undefined;
      const text = convert(slot, args[next++]);
      if (text === undefined) return undefined;

      const missing = slot.padding === Padding.None ? 0 : width - text.length;
      if (missing <= 0) result += text;
      else if (slot.padding === Padding.After) result = result + text + spaces(missing);
      else if (slot.padding === Padding.Before) result = result + spaces(missing) + text;
      else if (slot.padding !== Padding.Zeros) result += centred(text, missing, slot.padding);
      else if (text.charCodeAt(0) === 0x2d) return undefined;
      else result = result + zeros[missing] + text;
      if (slot.textAfter !== "") result += slot.textAfter;
    }
    return result.length <= this.maxLength ? result : undefined;
  }
}

function convert(slot: Slot, value: Argument): string | undefined {
  switch (slot.conversion) {
    case Conversion.Text:
      if (typeof value !== "string" || (slot.followsPadding && value[0] === "\n")) return undefined;
      if (slot.padding === Padding.None && slot.precision === 0) return value;
      if (!isPlain(value)) return undefined;
      return slot.precision === 0 ? value : value.slice(0, slot.precision);
    case Conversion.Decimal:
      if (typeof value !== "number") return undefined;
      return slot.sign === "" || value < 0 ? `${value}` : `${slot.sign}${value}`;
    case Conversion.Hexadecimal:
      return typeof value === "number" ? hexDigits(value) : undefined;
    case Conversion.Fixed:
      return value instanceof Float ? fixedDigits(value.value, slot.precision) : undefined;
  }
}

function centred(text: string, missing: number, padding: Padding): string {
  return spaces((missing + 1) >> 1) + text + spaces(padding === Padding.Around ? missing >> 1 : 0);
}

function padsAfter({ padding }: Slot): boolean {
  return padding === Padding.After || padding === Padding.Around;
}

function paddingOf(field: Field, dropsPaddingAfter: boolean): Padding {
  if (field.width === 0 && field.stars.length === 0) return Padding.None;
  if (field.zero) return Padding.Zeros;
  if (field.centre) return dropsPaddingAfter ? Padding.HalfBefore : Padding.Around;
  if (field.left) return dropsPaddingAfter ? Padding.None : Padding.After;
  return Padding.Before;
}

function isPlainField(field: Field): boolean {
  const { conversion, precision, stars, width } = field;
  if (field.fault || !(conversion in conversions) || field.pad !== undefined) return false;
  if (field.sign !== "" && (conversion !== "d" || field.zero)) return false;
  if (
    (field.centre && (field.left || field.zero)) ||
    field.column ||
    field.table ||
    field.eachElement ||
    (field.zero && field.left)
  )
    return false;
  if (stars.length > 1 || (stars.length === 1 && stars[0] !== "width")) return false;
  if (conversion === "f") return precision > 0 && precision <= maxWidth;
  const precisionFitsWidth = stars.length === 0 && (width === 0 || precision <= width);
  return precision === 0 || (conversion === "s" && precisionFitsWidth);
}

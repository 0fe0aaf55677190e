import type { Host } from "@lpcc/host";
import {
  type Argument,
  Float,
  fail,
  formatExponent,
  formatGeneral,
  isInt,
  type Value,
  type World,
} from "@lpcc/runtime";
import {
  type Block,
  type Field,
  type FormatFault,
  Formatter,
  faultMessages,
  fixedDigits,
  type Output,
  unsignedDigits,
  withSign,
} from "@lpcc/text/format";
import { Dump, type DumpParts } from "./dump.ts";
import { Column, isJustified, Table, writeAligned, writeJustified } from "./fields.ts";
import { ruler } from "./ruler.ts";

const bufferSize = 0x20000;
const maxPlaces = 1000;
const floatStyles: Readonly<Record<string, (value: number, precision: number) => string>> = {
  f: fixedDigits,
  e: formatExponent,
  g: formatGeneral,
};

interface FormatterParts extends DumpParts {
  readonly host: Host;
  readonly world: World;
}

export class LdmudFormatter extends Formatter {
  private readonly dumpParts: DumpParts;
  private readonly coin = (): number => Math.floor(this.host.random() * 2);

  private readonly host: Host;
  private readonly world: World;

  constructor(parts: FormatterParts) {
    super({
      conversions: "%OQsdcobBxXfFgGeE",
      hasJustifyFlag: true,
      keepsColourCodes: true,
      percentIgnoresModifiers: false,
      maxLength: bufferSize,
      negativeWidthAlignsLeft: true,
      dropsPaddingBeforeNewline: true,
      shortColumnKeepsNewline: true,
    });
    this.host = parts.host;
    this.world = parts.world;
    this.dumpParts = parts;
  }

  protected convert(output: Output, field: Field, value: Value, argument: Argument): Block | undefined {
    const { conversion, table } = field;
    if (conversion === "s") {
      return typeof value === "string" ? this.writeText(output, field, value, table) : this.wrongType(conversion);
    }
    if (conversion === "O" || conversion === "Q") {
      const style = { escapes: conversion === "Q", compact: table, maxLength: bufferSize };
      return this.writeText(
        output,
        field,
        new Dump(this.dumpParts, style, () => this.fail("overflow")).ofArgument(argument, value),
        false,
      );
    }
    if (conversion === "%") output.append("%");
    else if (conversion === "c") output.append(this.character(value));
    else this.writeNumber(output, field, value);
    return undefined;
  }

  protected positionAfter(line: string): number {
    return ruler.width(line);
  }

  protected fail(fault: FormatFault): never {
    return this.complain(faultMessages[fault]);
  }

  private complain(message: string): never {
    const place = this.world.tracer.capture().at(-1)?.position;
    return fail(`${place ? `${place.path}:${place.line}: ` : ""}(s)printf(): ${message}`);
  }

  private wrongType(conversion: string): never {
    return this.complain(`incorrect argument type to %${conversion}.`);
  }

  private writeText(output: Output, field: Field, whole: string, asTable: boolean): Block | undefined {
    const { column, precision, width } = field;
    if (column && asTable) this.fail(width > 0 ? "badFormat" : "widthRequired");
    if (column) return new Column(field, whole, this.coin);
    if (asTable) return new Table(field, whole);

    let text = precision > 0 ? whole.slice(0, ruler.fit(whole, 0, precision)) : whole;
    // A text that was cut counts as filling its precision, even if a wide character left a gap.
    let textWidth = width === 0 ? 0 : text === whole ? ruler.width(text) : precision;
    if (width > 0 && isJustified(field)) {
      const trimmed = text.replace(/ +$/, "");
      textWidth -= text.length - trimmed.length;
      text = trimmed;
      if (text !== "" && textWidth <= width && !text.endsWith("\n")) {
        writeJustified(output, text, width, this.coin);
        return undefined;
      }
    }
    if (textWidth < width) writeAligned(output, text, field, width);
    else output.append(text);
    return undefined;
  }

  private character(value: Value): string {
    const isCharacter = typeof value === "number" && value >= 0 && value <= 0x10ffff;
    return isCharacter ? this.world.text.admit(String.fromCodePoint(value)) : this.wrongType("c");
  }

  private writeNumber(output: Output, field: Field, value: Value): void {
    const { conversion, width } = field;
    const lower = conversion.toLowerCase();
    const digits = lower in floatStyles ? this.floatDigits(field, value) : this.intDigits(field, value);
    const text = conversion === lower ? digits : digits.toUpperCase();
    // LDMud compares a binary number's width with the digits that it does not have.
    if ((lower === "b" ? 65 - text.length : text.length) >= width) {
      output.append(text);
      return;
    }
    const signComesFirst = field.zero && !(field.left && !field.centre) && " +-".includes(text[0]);
    const signLength = signComesFirst ? 1 : 0;
    if (signComesFirst) output.append(text[0]);
    writeAligned(output, text.slice(signLength), field, width - signLength);
  }

  private floatDigits({ conversion, precision, sign }: Field, value: Value): string {
    if (!(value instanceof Float)) return this.wrongType(conversion);
    // LDMud has no negative zero.
    return withSign(floatStyles[conversion.toLowerCase()](value.value + 0, Math.min(precision, maxPlaces)), sign);
  }

  private intDigits({ conversion, precision, sign }: Field, value: Value): string {
    if (!isInt(value)) return this.wrongType(conversion);
    if (conversion === "b" || conversion === "B") return unsignedDigits(value, 2);
    const digits = conversion === "d" ? withSign(`${value}`, sign) : unsignedDigits(value, conversion === "o" ? 8 : 16);
    return precision > 0 ? digits.slice(0, precision) : digits;
  }
}

import type { Profile } from "@lpcc/dialects";
import { versionTraits } from "@lpcc/dialects/fluffos";
import {
  Float,
  fail,
  formatGeneral,
  type Int,
  isInt,
  truncateToInt,
  utf8Length,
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
import type { Master } from "../master/master.ts";
import type { Config } from "../settings/index.ts";
import type { TextCodec } from "./codec.ts";
import { dump } from "./dump.ts";
import { Aligner, Column, type Pad, Table } from "./fields.ts";
import { FluffosRuler } from "./ruler.ts";

const zeroPad: Pad = { text: "0", width: 1 };
const maxPrecision = 1077;

interface FormatterParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly codec: TextCodec;
  readonly world: World;
  readonly master: Master;
}

export class FluffosFormatter extends Formatter {
  readonly ruler: FluffosRuler;
  /** Where MudOS's manual and today's driver disagree, the manual holds. */
  private readonly followsManual: boolean;

  private readonly world: World;
  private readonly master: Master;

  constructor(parts: FormatterParts) {
    const { legacy } = parts.profile;
    super({
      conversions: "OsdfgcoxX",
      hasJustifyFlag: false,
      keepsColourCodes: false,
      percentIgnoresModifiers: legacy,
      maxLength: parts.config.maxStringLength,
      negativeWidthAlignsLeft: false,
      dropsPaddingBeforeNewline: false,
      shortColumnKeepsNewline: false,
    });
    this.world = parts.world;
    this.master = parts.master;
    this.followsManual = legacy;
    this.ruler = new FluffosRuler(
      parts.config.sprintfIgnoresAnsiColors !== 0,
      parts.codec.isBytes,
      versionTraits(parts.profile).controlsTakeColumns,
    );
  }

  /** The text of `%O`. */
  describe(value: Value): string {
    return this.format("%O", [value]);
  }

  protected convert(output: Output, field: Field, value: Value): Block | undefined {
    const aligner = new Aligner(this.ruler, field, this.padOf(field, output));
    const { conversion, precision, width } = field;
    if (conversion !== "s" && conversion !== "O") {
      const text = conversion === "c" ? this.character(value, output) : this.number(field, value ?? 0);
      aligner.write(output, text, width, true);
      return undefined;
    }

    const text = conversion === "O" ? this.dumpWithinLimit(value) : value === 0 || value === null ? "0" : value;
    if (typeof text !== "string") return this.complain("Incorrect argument to type %s.", output);
    if (field.column) return new Column(aligner, text, this.followsManual);
    if (field.table) return new Table(aligner, text);
    const fullWidth = this.followsManual && width > 0 ? Math.max(width, precision) : width;
    aligner.write(output, precision > 0 ? this.ruler.truncate(text, precision) : text, fullWidth, true);
    return undefined;
  }

  /** FluffOS lines its columns up by bytes, not by width. */
  protected positionAfter(line: string): number {
    const last = line.slice(line.lastIndexOf("\n") + 1);
    return this.ruler.measuresBytes ? last.length : utf8Length(last);
  }

  protected fail(fault: FormatFault, output: Output): never {
    return this.complain(faultMessages[fault], output);
  }

  private dumpWithinLimit(value: Value): string {
    return dump(this.world, this.master, value).slice(0, this.world.limits.stringLength);
  }

  private complain(message: string, output: Output): never {
    return fail(`(s)printf(): ${message} (arg: ${output.argument})`);
  }

  private padOf({ pad, zeroFollowsPad }: Field, output: Output): Pad | undefined {
    if (zeroFollowsPad) return zeroPad;
    if (pad === undefined) return undefined;
    const text = !pad.includes("\\")
      ? pad
      : pad.replace(/\\(.)/gs, (_, escaped: string) =>
          "'\\".includes(escaped)
            ? escaped
            : this.complain("padding string '\\' must be followed by another '\\' or single quote", output),
        );
    // Today's driver counts an escaped character as having no width.
    const width = this.ruler.width(text) - (this.followsManual ? 0 : pad.length - text.length);
    return width > 0 ? { text, width } : this.fail("emptyPad", output);
  }

  private character(value: Value, output: Output): string {
    // MudOS printed a C char: nothing for 0, and a signed byte as itself.
    if (this.followsManual && typeof value === "number" && value <= 0) {
      return value & 0xff ? String.fromCharCode(value & 0xff) : "";
    }
    const character = typeof value === "number" && value > 0 && value <= 0x10ffff ? String.fromCodePoint(value) : "";
    if (!/^[^\p{Cn}\p{Cs}]$/u.test(character)) {
      this.complain("Incorrect argument to type %c, must be valid UTF8 char.", output);
    }
    return this.world.text.admit(character);
  }

  private number({ conversion, precision, sign }: Field, value: Value): string {
    const places = Math.min(precision, maxPrecision);
    if (conversion === "f" || conversion === "g") {
      const real = value instanceof Float ? value.value : Number(this.int(value, conversion));
      return withSign(conversion === "f" ? fixedDigits(real, places || 6) : formatGeneral(real, places || 6), sign);
    }
    const isRounded = conversion === "d" && value instanceof Float;
    const int = isRounded ? truncateToInt(Math.floor(value.value)) : this.int(value, conversion);
    const minDigits = this.followsManual ? 0 : places;
    if (conversion === "d") return (int < 0 ? "-" : sign) + `${int < 0 ? -int : int}`.padStart(minDigits, "0");
    const digits = unsignedDigits(int, conversion === "o" ? 8 : 16).padStart(minDigits, "0");
    return conversion === "X" ? digits.toUpperCase() : digits;
  }

  private int(value: Value, conversion: string): Int {
    return isInt(value) ? value : fail(`ERROR: (s)printf(): Incorrect argument type to %${conversion}.`);
  }
}

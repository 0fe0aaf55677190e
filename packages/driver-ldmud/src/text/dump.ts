import { formatType } from "@lpcc/dialects/types";
import {
  type Argument,
  Bytes,
  CharacterReference,
  Closure,
  Coroutine,
  Float,
  formatGeneral,
  LpcObject,
  LpcSymbol,
  live,
  Mapping,
  QuotedArray,
  Struct,
  type Value,
} from "@lpcc/runtime";
import { codePointAt, spaces } from "@lpcc/text/layout";
import type { EfunAccess } from "../closures/efun-access.ts";
import type { Master } from "../master/master.ts";
import type { NameStyle } from "../objects/names.ts";
import { describeClosure } from "./closure-text.ts";

export interface DumpStyle {
  /** Strings are shown as literals, as `%Q` does. */
  readonly escapes: boolean;
  readonly compact: boolean;
  readonly maxLength: number;
}

const uniqueNameDetail = 2;

const namedEscapes: Readonly<Record<string, string>> = {
  '"': '"',
  "\\": "\\",
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\x07": "a",
  "\x1b": "e",
  "\b": "b",
  "\0": "0",
};

function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, "0");
}

/** Quotes and backslashes are escaped only where something else needs it. */
function escapeText(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(/["\\]|[^ -~]/gu, (character) => {
    const code = codePointAt(character, 0);
    if (character in namedEscapes) return `\\${namedEscapes[character]}`;
    if (code < 0x20) return `\\x${hex(code, 2)}`;
    return code < 0x10000 ? `\\u${hex(code, 4)}` : `\\U${hex(code, 8)}`;
  });
}

export interface DumpParts {
  readonly names: NameStyle;
  readonly efuns: EfunAccess;
  readonly master: Master;
}

/** The text of one `%O` or `%Q`. Containers are numbered, and one that comes again shows only its number. */
export class Dump {
  private readonly numbers = new Map<object, number>();

  constructor(
    private readonly parts: DumpParts,
    private readonly style: DumpStyle,
    private readonly overflow: () => never,
  ) {}

  /** A reference to a character shows the character as well as its code. */
  ofArgument(argument: Argument, value: Value): string {
    if (!(argument instanceof CharacterReference) || typeof value !== "number") return this.of(value);
    return `'${String.fromCodePoint(value)}'${this.style.compact ? "" : ` (${value})`}`;
  }

  /** `indent` is what the lines after the first are measured from. */
  of(stored: Value, indent = 0): string {
    const value = live(stored);
    if (typeof value === "string") return `"${this.style.escapes ? escapeText(value) : value}"`;
    if (typeof value !== "object" || value === null) return `${value ?? 0}`;
    if (Array.isArray(value)) return this.array(value, indent);
    if (value instanceof Mapping) return this.mapping(value, indent);
    if (value instanceof Struct) return this.struct(value, indent);
    if (value instanceof LpcObject) return this.object(value);
    if (value instanceof Float)
      return formatGeneral(value.value + 0) + (Math.trunc(value.value) === value.value ? ".0" : "");
    if (value instanceof Bytes) return `"${Array.from(value.data, (byte) => `\\x${hex(byte, 2)}`).join("")}"`;
    if (value instanceof QuotedArray) return "'".repeat(value.quotes) + this.array(value.items, indent);
    if (value instanceof LpcSymbol) return "'".repeat(value.quotes) + value.name;
    if (value instanceof Closure) return describeClosure(value, this.style.compact);
    if (!(value instanceof Coroutine)) return `[${formatType(value.type)}]`;
    const { object, method } = value;
    return `<coroutine /${object.lightweight ? object.program.path : object.name}->${method.name}>`;
  }

  private object(object: LpcObject): string {
    const { parts } = this;
    if (object.lightweight) return `(${parts.names.compat ? "" : "/"}${object.program.path})`;
    const path = parts.names.nameOf(object);
    const name = this.style.compact ? undefined : parts.master.apply("printf_obj_name", object);
    return typeof name === "string" ? `${path} ("${name}")` : path;
  }

  private array(items: readonly Value[], indent: number): string {
    if (items.length === 0) return this.style.compact ? "({})" : "({ })";
    return this.numbered(items, "({", "})", (number) => {
      const lines = items.map((item) => this.of(item, indent + 2));
      return (
        (this.style.compact ? `#${number} ` : ` /* #${number}, size: ${items.length} */`) + this.list(lines, indent)
      );
    });
  }

  private mapping(mapping: Mapping, indent: number): string {
    const { compact } = this.style;
    return this.numbered(mapping, "([", "])", (number) => {
      const lines = mapping
        .dropDeadKeys()
        .keys()
        .map((key) => {
          const keyText = this.of(key, indent + 2);
          const row = (mapping.getRow(key) ?? []).map((value) => (compact ? "" : " ") + this.of(value, 1));
          return row.length > 0 ? `${keyText}:${row.join(";")}` : keyText;
        });
      return (compact ? `#${number} ` : ` /* #${number} */`) + this.list(lines, indent);
    });
  }

  private struct(struct: Struct, indent: number): string {
    const { compact } = this.style;
    const { type, values } = struct;
    return this.numbered(struct, "(<", ">)", (number) => {
      const name = `'${this.parts.efuns.call("get_type_info", struct, uniqueNameDetail)}'`;
      const label = (index: number): string => (compact ? "" : `/* ${type?.members[index].name}: */ `);
      const lines = values.map((value, index) => label(index) + this.of(value, indent + 2));
      const heading = compact ? `${name}#${number} ` : `${name} /* #${number}, size: ${values.length} */`;
      return lines.length > 0 ? heading + this.list(lines, indent) : heading;
    });
  }

  private numbered(container: object, open: string, close: string, describe: (number: number) => string): string {
    const seen = this.numbers.get(container);
    if (seen !== undefined) return this.style.compact ? `${open}#${seen}${close}` : `${open} #${seen} ${close}`;
    this.numbers.set(container, this.numbers.size + 1);
    const text = open + describe(this.numbers.size) + close;
    return text.length > this.style.maxLength ? this.overflow() : text;
  }

  private list(lines: readonly string[], indent: number): string {
    if (this.style.compact) return lines.join(",");
    const margin = `\n${spaces(indent)}`;
    return lines.map((line) => `${margin}  ${line}`).join(",") + margin;
  }
}

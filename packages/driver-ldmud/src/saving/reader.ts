import { textAsBytes } from "@lpcc/data";
import { Code, isDigit, SaveScanner } from "@lpcc/data/saving";
import { decodeUtf8, encodeUtf8 } from "@lpcc/host";
import {
  type Argument,
  Bytes,
  Cell,
  decay,
  EntryReference,
  Float,
  fail,
  LpcError,
  LpcSymbol,
  Mapping,
  QuotedArray,
  Reference,
  storeArgument,
  utf8Length,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { EfunAccess } from "../closures/efun-access.ts";
import { DEEPEST_NESTING } from "../efuns/data/copying.ts";
import type { Lambdas } from "../lambda/index.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import type { Lightweights } from "../objects/lightweights.ts";
import type { Objects } from "../objects/objects.ts";
import { restoreClosure } from "./closures.ts";
import { parseSavedFloat, SAVED_FLOAT } from "./floats.ts";
import { ESCAPE_LETTERS, Version } from "./format.ts";
import { malformed, type RecordSource, restoreLightweight, restoreStruct } from "./records.ts";

const PART = "value";
const NONE = -1;
const UNESCAPED = new Map([...ESCAPE_LETTERS].map(([character, letter]) => [letter, character]));
/** The hexadecimal digits of a character's code, by the letter that follows the backslash. */
const DIGITS_AFTER = new Map([
  [Code.lowerX, 2],
  [Code.lowerU, 4],
  [Code.upperU, 8],
]);

const HEADER = /#(\d+)(?::(\d+))?[^\n ]*\n/y;
const UNMARKED_STRING = /"([^\n]*)"(?=\r?\n)/y;
const SHARED = /<(\d+)>(=?)/y;
const QUOTES = /#(\d+):/y;
const TYPE = /\[((?:"(?:\\.|[^"\\])*"|[^\]\n"])*)\]/y;
const NAMED_CLOSURE = /#([es]):(\[,[<>.]*\]|.[^,:;\r\n]*)|#([clv]):([^,:;|\r\n-]+)/y;
const CLOSURE_PROGRAM = /[|-]((?:\\.|[^,:;|\r\n\\])+)/sy;
const CONTEXT_SIZE = /:(\d+):/y;
const BOUNDS = /(\d+)(?:\.\.(-?\d+))?\)/y;

function extentOf(whole: Value): number {
  if (whole instanceof Mapping) return whole.width;
  if (whole instanceof Bytes) return whole.data.length;
  return typeof whole === "string" ? utf8Length(whole) : Array.isArray(whole) ? whole.length : 0;
}

function store(slots: Value[], index: number, argument: Argument): void {
  if (typeof argument === "object" && argument instanceof Reference) storeArgument(slots, index, argument);
  else slots[index] = argument;
}

interface ReaderParts {
  readonly world: World;
  readonly efuns: EfunAccess;
  readonly simulEfuns: SimulEfuns;
  readonly objects: Objects;
  readonly lightweights: Lightweights;
  readonly lambdas: Lambdas;
}

/** Reads every version of LDMud's format. Text that does not fit throws `MalformedSave`. */
export class ValueReader extends SaveScanner {
  private version: number = Version.unmarked;
  private host = NONE;
  private readonly shared: Argument[] = [];
  /** The place in `shared` that the next container takes, as soon as it exists. */
  private awaited = NONE;
  private readonly mayHaveReferences: boolean;
  private readonly world: World;

  constructor(
    private readonly parts: ReaderParts,
    source: string,
  ) {
    super(source);
    this.world = parts.world;
    this.mayHaveReferences = source.includes("&(");
    this.world.charge(source.length / 16);
  }

  readHeader(): boolean {
    const header = this.match(HEADER);
    if (header) [this.version, this.host] = [Number(header[1]), Number(header[2] ?? NONE)];
    return header !== null;
  }

  readLine(): Argument {
    const value =
      this.version === Version.unmarked && this.peek() === Code.quote ? this.unmarkedString() : this.value(0);
    this.accept(Code.carriageReturn);
    this.expect(Code.newline, PART);
    return value;
  }

  /** Before there were versions, a string was the rest of its line, with no escapes. */
  private unmarkedString(): string {
    const [, text] = this.match(UNMARKED_STRING) ?? malformed();
    return this.world.text.admit(text.replaceAll("\r", "\n"));
  }

  private value(depth: number): Argument {
    const code = this.peek();
    if (code === Code.quote) return this.tryPlainString() ?? this.world.text.admit(this.readString(PART));
    if (code === Code.minus || (code >= Code.zero && code <= Code.nine)) return this.number();
    if (depth > DEEPEST_NESTING)
      fail(`A value that is nested more than ${DEEPEST_NESTING} levels deep cannot be restored.`);
    if (code !== Code.openParenthesis) return this.rareValue(code, depth);
    this.position++;
    const kind = this.next();
    if (kind === Code.openBrace) return this.array(depth);
    if (kind === Code.openBracket) return this.mapping(depth);
    if (kind === Code.less) return restoreStruct(this.parts, this.record(Code.greater, depth));
    return kind === Code.star ? restoreLightweight(this.parts, this.record(Code.star, depth)) : malformed();
  }

  private rareValue(code: number, depth: number): Argument {
    if (code === Code.less) return this.sharedValue(depth);
    if (code === Code.hash) return this.quoted(depth) ?? this.closure(depth);
    if (code === Code.ampersand && this.version >= Version.references) return this.reference(depth);
    if (this.accept(Code.lowerB) && this.peek() === Code.quote) return new Bytes(textAsBytes(this.readString(PART)));
    return this.type((this.match(TYPE) ?? malformed())[1]);
  }

  private type(spelling: string): Value {
    try {
      return this.parts.efuns.call("to_lpctype", spelling);
    } catch (error) {
      if (error instanceof LpcError && error.kind === "runtime") malformed();
      throw error;
    }
  }

  private number(): Value {
    const start = this.position;
    const int = this.readInt(PART);
    const next = this.peek();
    if (next !== Code.dot && next !== Code.lowerX) {
      if (typeof int === "bigint" && `${int}` !== this.source.slice(start, this.position)) {
        this.world.hooks.warn("Integer value out of range in restore_svalue(). Value was truncated!");
      }
      return int;
    }
    this.position = start;
    return new Float(parseSavedFloat(this.match(SAVED_FLOAT) ?? malformed(), this.host));
  }

  protected override readEscape(): string {
    const digits = DIGITS_AFTER.get(this.peek());
    if (digits === undefined) {
      const letter = super.readEscape();
      return UNESCAPED.get(letter) ?? letter;
    }
    this.position++;
    const code = this.readHexadecimal(digits);
    return code <= 0x10ffff ? String.fromCodePoint(code) : malformed();
  }

  private readHexadecimal(digits: number): number {
    let value = 0;
    for (let left = digits; left > 0; left--) {
      const code = this.peek();
      if (!isDigit(code) && (code < Code.lowerA || code > Code.lowerF)) malformed();
      value = value * 16 + (isDigit(code) ? code - Code.zero : code - Code.lowerA + 10);
      this.position++;
    }
    return value;
  }

  private publish<Container extends Argument>(container: Container): Container {
    if (this.awaited !== NONE) this.shared[this.awaited] = container;
    this.awaited = NONE;
    return container;
  }

  private sharedValue(depth: number): Argument {
    const [, digits, defines] = this.match(SHARED) ?? malformed();
    const index = Number(digits) - 1;
    if (!defines) return this.shared[index] ?? malformed();
    if (index !== this.shared.length) malformed();
    this.awaited = this.shared.push(0) - 1;
    const value = this.value(depth + 1);
    this.awaited = NONE;
    this.shared[index] = value;
    return value;
  }

  private array(depth: number): Value[] {
    if (this.awaited !== NONE || this.mayHaveReferences) return this.sharingArray(depth);
    const start = this.pendingCount;
    while (!this.accept(Code.closeBrace)) {
      this.addPending(this.value(depth + 1) as Value);
      this.expect(Code.comma, PART);
    }
    this.expect(Code.closeParenthesis, PART);
    this.world.checkArraySize(this.pendingCount - start);
    return this.takePending(start);
  }

  /** It exists before its elements do, which may be the array itself or references. */
  private sharingArray(depth: number): Value[] {
    const items = this.publish<Value[]>([]);
    while (!this.accept(Code.closeBrace)) {
      store(items, items.length, this.value(depth + 1));
      this.expect(Code.comma, PART);
    }
    this.expect(Code.closeParenthesis, PART);
    this.world.checkArraySize(items.length);
    return items;
  }

  private mapping(depth: number): Mapping {
    const mapping = this.publish(new Mapping());
    if (this.accept(Code.colon)) {
      const width = Number(this.readInt(PART));
      if (width < 0 || this.peek() !== Code.closeBracket) malformed();
      this.world.checkArraySize(width);
      mapping.setWidthWhileEmpty(width);
    }
    while (!this.accept(Code.closeBracket)) {
      const key = this.tryExpectedKey(mapping) ?? decay(this.value(depth + 1));
      const first = this.accept(Code.colon) ? this.value(depth + 1) : undefined;
      const isPlain =
        first !== undefined && mapping.width === 1 && !(typeof first === "object" && first instanceof Reference);
      if (isPlain && this.accept(Code.comma)) mapping.append(key, first as Value);
      else this.finishRow(mapping, key, first === undefined ? [] : [first], depth);
    }
    this.expect(Code.closeParenthesis, PART);
    // As in LDMud, the limit on a mapping's elements holds here, and the one on its keys does not.
    if (mapping.size * (mapping.width + 1) > this.world.limits.mappingSize) this.world.checkMappingSize(mapping);
    return mapping;
  }

  /** The first entry settles the width. */
  private finishRow(mapping: Mapping, key: Value, row: Argument[], depth: number): void {
    while (row.length > 0 && this.accept(Code.semicolon)) row.push(this.value(depth + 1));
    this.expect(Code.comma, PART);
    if (mapping.size === 0) mapping.setWidthWhileEmpty(row.length);
    if (row.length !== mapping.width) malformed();
    mapping.setRow(key, row.map(decay));
    row.forEach((argument, column) => {
      if (!(argument instanceof Reference)) return;
      const { cells, index } = mapping.pinCell(key, column);
      storeArgument(cells, index, argument);
    });
  }

  private record(closing: number, depth: number): RecordSource {
    const { awaited } = this;
    this.awaited = NONE;
    const description = this.value(depth + 1);
    this.expect(Code.comma, PART);
    return {
      description: typeof description === "string" ? description : malformed(),
      publish: (record) => {
        if (awaited !== NONE) this.shared[awaited] = record;
      },
      readMembers: (slots, slotOf) => {
        for (let position = 0; !this.accept(closing); position++) {
          const slot = slotOf(position);
          const member = this.value(depth + 1);
          if (slot >= 0) store(slots, slot, member);
          this.expect(Code.comma, PART);
        }
        this.expect(Code.closeParenthesis, PART);
      },
    };
  }

  private quoted(depth: number): Value | undefined {
    const quotes = Number(this.match(QUOTES)?.[1]);
    if (Number.isNaN(quotes)) return undefined;
    this.awaited = NONE;
    const value = decay(this.value(depth + 1));
    if (quotes < 1) return value;
    return typeof value === "string"
      ? new LpcSymbol(value, quotes)
      : Array.isArray(value)
        ? new QuotedArray(value, quotes)
        : value;
  }

  private closure(depth: number): Value {
    this.awaited = NONE;
    const [letter, name] = (this.match(NAMED_CLOSURE) ?? malformed()).slice(1).filter((group) => group !== undefined);
    const programs: string[] = [];
    for (let program = this.match(CLOSURE_PROGRAM); program; program = this.match(CLOSURE_PROGRAM)) {
      programs.push(program[1].replace(/\\(.)/gs, "$1"));
    }
    if (letter !== "c") return restoreClosure(this.parts, { letter, name, programs }) ?? 0;
    const size = Number((this.match(CONTEXT_SIZE) ?? malformed())[1]);
    const context = this.value(depth + 1);
    if (!Array.isArray(context) || context.length !== size) malformed();
    return restoreClosure(this.parts, { letter, name, programs, context }) ?? 0;
  }

  /** `&(value,)` is a variable, `&(whole,1..2)` a range, and `&(mapping,key,0)` an entry. */
  private reference(depth: number): Argument {
    this.position++;
    this.expect(Code.openParenthesis, PART);
    const cell = this.publish(new Cell(0));
    const whole = this.value(depth + 1);
    cell.hold(decay(whole));
    this.accept(Code.comma);
    if (!this.accept(Code.closeParenthesis)) cell.hold(this.partOf(whole, depth));
    return cell;
  }

  /** The rest of `&(whole,1..3)` or `&(mapping,key,1..3)`. */
  private partOf(holder: Argument, depth: number): Reference {
    const { operators, text } = this.world;
    const whole = decay(holder);
    const key = whole instanceof Mapping ? decay(this.value(depth + 1)) : undefined;
    if (key !== undefined) this.expect(Code.comma, PART);
    const [, first, last] = this.match(BOUNDS) ?? malformed();
    const [start, end] = [Number(first), Number(last ?? first) + 1];
    if (start > end || end > extentOf(whole)) malformed();
    if (whole instanceof Mapping && key !== undefined) {
      return last === undefined
        ? new EntryReference(whole, key, start)
        : operators.referToColumnRange(whole, key, start, end - 1);
    }
    const offsetOf = (saved: number): number =>
      typeof whole === "string" ? text.length(text.admit(decodeUtf8(encodeUtf8(whole).subarray(0, saved)))) : saved;
    const place = holder instanceof Reference ? holder : new Cell(holder);
    return last === undefined
      ? operators.referToIndex(place, offsetOf(start))
      : operators.referToRange(place, offsetOf(start), offsetOf(end) - 1);
  }
}

import { toHex } from "@lpcc/data";
import { Code, escapeTable, SaveWriter, type Spelling, savedVariablesOf, spelledKeysOf } from "@lpcc/data/saving";
import { formatType } from "@lpcc/dialects/types";
import {
  Bytes,
  Closure,
  Coroutine,
  EntryReference,
  Float,
  fail,
  isAbsentEntry,
  LpcObject,
  LpcSymbol,
  Mapping,
  QuotedArray,
  RangeReference,
  type RangeSource,
  type Reference,
  Struct,
  type StructType,
  TypeValue,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { EfunAccess } from "../closures/efun-access.ts";
import { DEEPEST_NESTING } from "../efuns/data/copying.ts";
import type { Lambdas } from "../lambda/index.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import { spellingOfClosure } from "./closures.ts";
import { formatSavedFloat } from "./floats.ts";
import { ANONYMOUS, ESCAPE_LETTERS, HOST, Version } from "./format.ts";
import { SeenParts } from "./seen-parts.ts";
import { TiedSlots } from "./tied-slots.ts";

const SPELLING: Spelling = {
  escapes: escapeTable([...ESCAPE_LETTERS].map(([character, letter]) => [character, `\\${letter}`])),
  beyondAscii: "escaped",
};
const UNNUMBERED = 0;
const NOTHING = new SeenParts();

/** `name file.c #0 first,second`. The driver has a program's serial number after the #, and never reads it. */
function describeStruct(type: StructType | null): string {
  const program = type?.program || (type && type.name !== ANONYMOUS ? "global" : ANONYMOUS);
  const members = type?.members.map(({ name }) => name.split(",")[0] || ANONYMOUS) ?? [];
  return `${type?.name ?? ANONYMOUS} ${program} #0${members.length > 0 ? " " : ""}${members.join(",")}`;
}

interface WriterParts {
  readonly world: World;
  readonly efuns: EfunAccess;
  readonly simulEfuns: SimulEfuns;
  readonly lambdas: Lambdas;
}

/**
 * What occurs twice is written once as `<1>=value`, and then as `<1>`. Most saves share nothing, so the first pass
 * assumes that, and only notes what it meets again. If there was any, a second pass knows where the numbers go.
 */
export class ValueWriter extends SaveWriter {
  private seen = new SeenParts();
  private readonly shared = new Map<object, number>();
  private readonly ties = new TiedSlots();
  /** What an earlier pass has met. A reference to a range stays one only if what it points into is saved too. */
  private saved = NOTHING;
  private isSecondPass = false;
  private lastNumber = 0;

  constructor(
    private readonly parts: WriterParts,
    private readonly version: number,
  ) {
    super(parts.world, SPELLING);
  }

  writeSave(writeBody: () => void): this {
    const writeAll = (): void => {
      this.text(`#${this.version}:${HOST}\n`);
      writeBody();
    };
    writeAll();
    // A slot may have been passed before the reference to it was met. A range needs to know of those slots too.
    const repeats = this.ties.hasPartialReferences ? 2 : Number(this.ties.hasTargets);
    for (let repeat = 0; repeat < repeats; repeat++) {
      this.saved = this.seen;
      this.seen = new SeenParts();
      this.shared.clear();
      this.startAgain();
      writeAll();
    }
    if (this.shared.size === 0) return this;
    this.isSecondPass = true;
    this.startAgain();
    writeAll();
    return this;
  }

  writeLine(value: Value): void {
    this.value(value, 0);
    this.byte(Code.newline);
  }

  writeVariable(slots: readonly Value[], index: number): void {
    this.slot(slots, index, 0);
    this.byte(Code.newline);
  }

  /** Slots of the save that a reference ties together are written as `<1>=&(value,)`, and then as `<1>`. */
  private slot(items: readonly Value[], index: number, depth: number): void {
    const mayBeTied = this.version >= Version.references && this.ties.mayBeIn(items);
    const token = mayBeTied ? this.ties.tokenAt(items, index) : undefined;
    if (token) this.place(token, depth);
    else this.value(items[index], depth);
  }

  private place(token: Reference, depth: number): void {
    if (this.isRecalled(token)) return;
    if (token instanceof RangeReference && this.tryRange(token.source(), depth)) return;
    if (token instanceof EntryReference && isAbsentEntry(token) && this.saved.has(token.mapping)) {
      this.inRow(token, `${token.column}`, depth);
      return;
    }
    const isTied = this.shared.has(token);
    if (isTied) this.pair(Code.ampersand, Code.openParenthesis);
    this.value(token.value, depth);
    if (isTied) this.pair(Code.comma, Code.closeParenthesis);
  }

  /** `&(whole,1..3)`. False if the whole is not saved. */
  private tryRange(source: RangeSource, depth: number): boolean {
    if (!("holder" in source)) {
      this.inRow(source, `${source.start}..${source.end - 1}`, depth);
      return true;
    }
    const holder = this.ties.tokenOf(source.holder);
    const whole = holder.value;
    // LDMud fails to restore a range of a string, so that is saved as a value.
    if (!Array.isArray(whole) || !(this.saved.has(holder) || this.saved.has(whole))) return false;
    this.text("&(");
    if (this.saved.has(holder)) this.place(holder, depth + 1);
    else this.value(whole, depth + 1);
    this.text(`,${source.start}..${source.end - 1})`);
    return true;
  }

  /** `&(mapping,key,columns)` */
  private inRow({ mapping, key }: Pick<EntryReference, "mapping" | "key">, columns: string, depth: number): void {
    this.text("&(");
    this.value(mapping, depth + 1);
    this.byte(Code.comma);
    this.value(key, depth + 1);
    this.text(`,${columns})`);
  }

  private value(value: Value, depth: number): void {
    if (typeof value === "string") this.string(value);
    else if (typeof value !== "object") this.int(value);
    else if (depth > DEEPEST_NESTING)
      fail(`A value that is nested more than ${DEEPEST_NESTING} levels deep cannot be saved.`);
    else if (Array.isArray(value)) this.array(value, depth);
    else if (value instanceof Mapping) this.mapping(value, depth);
    else this.rareValue(value, depth);
  }

  private rareValue(value: Value, depth: number): void {
    if (value instanceof Float) this.text(formatSavedFloat(value.value, this.version));
    else if (value instanceof Bytes) this.text(`b"${toHex(value.data).replace(/../g, "\\x$&")}"`);
    else if (value instanceof Struct) this.struct(value, depth);
    else if (value instanceof LpcObject && value.lightweight) this.lightweight(value, depth);
    else if (value instanceof TypeValue) this.text(`[${formatType(value.type)}]`);
    else if (value instanceof Closure) this.closure(value, depth);
    else if (value instanceof LpcSymbol || value instanceof QuotedArray) {
      this.text(`#${value.quotes}:`);
      this.value(value instanceof LpcSymbol ? value.name : value.items, depth);
    } else this.byte(Code.zero);
  }

  /** True if the value has been written before, so that its number is enough. Writes the number of a shared value. */
  private isRecalled(part: object): boolean {
    if (!this.isSecondPass) {
      if (this.seen.add(part)) return false;
      this.shared.set(part, UNNUMBERED);
      return true;
    }
    const number = this.shared.get(part);
    if (number === undefined) return false;
    if (number === UNNUMBERED) this.shared.set(part, ++this.lastNumber);
    this.text(number === UNNUMBERED ? `<${this.lastNumber}>=` : `<${number}>`);
    return number !== UNNUMBERED;
  }

  private items(items: readonly Value[], depth: number): void {
    const mayBeTied = this.ties.mayBeIn(items);
    for (let index = 0; index < items.length; index++) {
      if (mayBeTied) this.slot(items, index, depth + 1);
      else this.value(items[index], depth + 1);
      this.byte(Code.comma);
    }
  }

  private array(items: readonly Value[], depth: number): void {
    if (items.length > 0 && this.isRecalled(items)) return;
    this.pair(Code.openParenthesis, Code.openBrace);
    this.items(items, depth);
    this.pair(Code.closeBrace, Code.closeParenthesis);
  }

  private mapping(mapping: Mapping, depth: number): void {
    if (this.isRecalled(mapping)) return;
    const { width, hasPinnedCells } = mapping;
    this.pair(Code.openParenthesis, Code.openBracket);
    const start = this.length;
    const spelled = spelledKeysOf(mapping.table);
    for (let slot = 0; slot < mapping.slotCount; slot++) {
      const key = mapping.table.keys[slot];
      const first = mapping.valueIn(slot);
      if (first === undefined || (typeof key === "object" && !this.canSave(key))) continue;
      if (!this.tryKey(spelled, slot)) this.value(key, depth + 1);
      if (width === 1 && !hasPinnedCells) {
        this.byte(Code.colon);
        this.value(first, depth + 1);
      } else this.row(mapping, key, depth + 1);
      this.byte(Code.comma);
    }
    if (width !== 1 && this.length === start) this.text(`:${width}`);
    this.pair(Code.closeBracket, Code.closeParenthesis);
  }

  private row(mapping: Mapping, key: Value, depth: number): void {
    for (let column = 0; column < mapping.width; column++) {
      this.byte(column === 0 ? Code.colon : Code.semicolon);
      if (mapping.hasPinnedCells) {
        const { cells, index } = mapping.pinCell(key, column);
        this.slot(cells, index, depth);
      } else this.value(mapping.getColumn(key, column) ?? 0, depth);
    }
  }

  /** A value that cannot be saved is written as 0. As a key it would collide, so its entry is left out. */
  private canSave(key: Value): boolean {
    if (key instanceof Closure) return this.spelling(key) !== undefined;
    return key instanceof LpcObject ? key.lightweight : !(key instanceof Coroutine);
  }

  private spelling(closure: Closure): string | undefined {
    return this.version >= Version.closures && !closure.dead ? spellingOfClosure(this.parts, closure) : undefined;
  }

  private closure(closure: Closure, depth: number): void {
    const spelling = this.spelling(closure);
    if (spelling !== undefined && /^#[clv]/.test(spelling) && this.isRecalled(closure)) return;
    this.text(spelling ?? "0");
    if (spelling === undefined || closure.context.length === 0) return;
    this.text(`:${closure.context.length}:({`);
    this.items(closure.context, depth);
    this.text("})");
  }

  private struct(struct: Struct, depth: number): void {
    if (this.isRecalled(struct)) return;
    const { type } = struct;
    this.text("(<");
    if (this.version < Version.closures || !type || !this.isRecalled(type)) this.string(describeStruct(type));
    this.byte(Code.comma);
    this.items(struct.values, depth);
    this.text(">)");
  }

  private lightweight(object: LpcObject, depth: number): void {
    if (this.isRecalled(object)) return;
    const variables = savedVariablesOf(object.program).all;
    this.text("(*");
    this.string(`/${object.program.path} ${variables.map(({ name }) => name).join(",")}`.trimEnd());
    this.byte(Code.comma);
    for (const { slot } of variables) {
      this.slot(object.slots, slot, depth + 1);
      this.byte(Code.comma);
    }
    this.text("*)");
  }
}

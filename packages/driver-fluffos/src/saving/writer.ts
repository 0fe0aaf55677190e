import { Code, escapeTable, SaveWriter, type Spelling, spelledKeysOf } from "@lpcc/data/saving";
import { Float, fail, formatFixed, Mapping, Struct, type Value, type World } from "@lpcc/runtime";
import { slotsOf } from "../mappings/order.ts";

/** How deep saving and copying will go. It is also what stops them in a cycle. */
export const DEEPEST_NESTING = 100;

/** A save has one line for each variable, so a newline is stored as a carriage return. */
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\r": "\\\r", "\n": "\r" };
const SPELLING: Spelling = { escapes: escapeTable(Object.entries(ESCAPES)), beyondAscii: "utf-8" };

export class ValueWriter extends SaveWriter {
  constructor(world: World) {
    super(world, SPELLING);
  }

  /** Objects, functions and buffers are written as nothing at all, which reads back as 0. */
  value(value: Value, depth = 0): void {
    if (typeof value === "string") this.string(value);
    else if (typeof value !== "object" || value === null) this.int(value ?? 0);
    else if (Array.isArray(value)) this.list(value, Code.openBrace, Code.closeBrace, depth + 1);
    else if (value instanceof Mapping) this.mapping(value, depth + 1);
    else if (value instanceof Float) this.text(formatFixed(value.value, 6));
    else if (value instanceof Struct) this.list(value.values, Code.slash, Code.slash, depth + 1);
  }

  private open(bracket: number, depth: number): void {
    if (depth > DEEPEST_NESTING) {
      fail(
        `Mappings and/or arrays nested too deep (${DEEPEST_NESTING}) for save_object -- possibly a reference loop; see has_cycle()`,
      );
    }
    this.pair(Code.openParenthesis, bracket);
  }

  private list(items: readonly Value[], opening: number, closing: number, depth: number): void {
    this.open(opening, depth);
    for (let index = 0; index < items.length; index++) {
      this.value(items[index], depth);
      this.byte(Code.comma);
    }
    this.pair(closing, Code.closeParenthesis);
  }

  private mapping(mapping: Mapping, depth: number): void {
    this.open(Code.openBracket, depth);
    const { keys } = mapping.table;
    const spelled = spelledKeysOf(mapping.table);
    const slots = slotsOf(mapping);
    for (let index = 0; index < slots.length; index++) {
      if (!this.tryKey(spelled, slots[index])) this.value(keys[slots[index]], depth);
      this.byte(Code.colon);
      this.value(mapping.valueIn(slots[index]) ?? 0, depth);
      this.byte(Code.comma);
    }
    this.pair(Code.closeBracket, Code.closeParenthesis);
  }
}

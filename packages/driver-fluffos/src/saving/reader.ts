import { Code, isDigit, MalformedSave, SaveScanner } from "@lpcc/data/saving";
import { Float, Mapping, Struct, type Value, type World } from "@lpcc/runtime";
import { reserve } from "../mappings/order.ts";
import { DEEPEST_NESTING } from "./writer.ts";

const FLOAT = /-?\d+(?:\.(?:\d+|$)(?:e[+-]\d*)?|e[+-]\d*)/y;

/** Reads one value. Text that does not fit throws `MalformedSave`, with the driver's word for the damaged part. */
export class ValueReader extends SaveScanner {
  private isAdmitted = false;

  constructor(
    private readonly world: World,
    source: string,
  ) {
    super(source);
    world.charge(source.length / 16);
  }

  /** Text that does not start like a value is 0, and only after a string is the end checked. */
  read(): Value {
    const code = this.peek();
    if (code !== Code.quote && code !== Code.openParenthesis && code !== Code.minus && !isDigit(code)) return 0;
    const value = this.value("general", 0);
    if (code === Code.quote && !this.atEnd) throw new MalformedSave("string");
    return value;
  }

  private value(container: string, depth: number): Value {
    const code = this.peek();
    if (code === Code.quote) return this.tryPlainString() ?? this.escapedString(depth === 0 ? "string" : container);
    if (code === Code.minus || isDigit(code)) return this.number();
    if (code !== Code.openParenthesis) return 0;
    this.position++;
    const kind = this.next();
    if (depth >= DEEPEST_NESTING) throw new MalformedSave(container);
    if (kind === Code.openBrace) return this.list("array", Code.closeBrace, depth + 1);
    if (kind === Code.openBracket) return this.mapping(depth + 1);
    if (kind === Code.slash) return new Struct(null, this.list("class", Code.slash, depth + 1));
    throw new MalformedSave(container);
  }

  private escapedString(part: string): string {
    const { text } = this.world;
    if (!this.isAdmitted) text.admitApartFromCr(this.source);
    this.isAdmitted = true;
    const start = this.position;
    const string = this.readString(part);
    // Only an escape, which makes a string shorter than its spelling, can give it a CR.
    return string.length < this.position - start - 2 ? text.admit(string) : string;
  }

  private number(): Value {
    const start = this.position;
    const int = this.readInt("numeric");
    const next = this.peek();
    if (next !== Code.dot && next !== Code.lowerE) return int;
    this.position = start;
    const digits = this.match(FLOAT);
    if (!digits) throw new MalformedSave("numeric");
    return new Float(Number.parseFloat(digits[0]));
  }

  private list(part: string, closing: number, depth: number): Value[] {
    const start = this.pendingCount;
    while (!this.accept(closing)) {
      this.addPending(this.value(part, depth));
      this.expect(Code.comma, part);
    }
    this.expect(Code.closeParenthesis, part);
    this.world.checkArraySize(this.pendingCount - start);
    return this.takePending(start);
  }

  private mapping(depth: number): Mapping {
    const mapping = new Mapping();
    while (!this.accept(Code.closeBracket)) {
      const key = this.tryExpectedKey(mapping) ?? this.value("mapping", depth);
      this.expect(Code.colon, "mapping");
      mapping.append(key, this.value("mapping", depth));
      this.expect(Code.comma, "mapping");
    }
    this.expect(Code.closeParenthesis, "mapping");
    this.world.checkMappingSize(mapping);
    reserve(mapping, mapping.size);
    return mapping;
  }
}

import { Bytes, Closure, fail, type Int, isInt, live, type Value } from "@lpcc/runtime";
import type { LambdaBuilder, Step } from "./builder.ts";

function isOperator(value: Value | undefined, name: string): boolean {
  return value instanceof Closure && value.kind === "operator" && value.name === name;
}

/** Which block of a switch each value selects. */
class Labels {
  fallback: number | undefined;
  private readonly exact = new Map<Value, number>();
  private readonly ranges: { low: Int; high: Int; block: number }[] = [];
  private readonly kinds = new Set<"number" | "text">();

  add(labels: readonly Value[], block: number): void {
    for (let index = 0; index < labels.length; index++) {
      const label = labels[index];
      if (isOperator(labels[index + 1], "[..]")) {
        index += 2;
        this.addRange(label, labels[index] ?? fail("case label range lacks end"), block);
      } else if (isOperator(label, "default")) {
        if (this.fallback !== undefined) fail("duplicate default");
        this.fallback = block;
      } else this.addExact(label, block);
    }
    if (this.kinds.size > 1) fail("mixed case label lists not supported");
  }

  blockFor(value: Value): number | undefined {
    const exact = this.exact.get(keyOf(value));
    if (exact !== undefined || !isInt(value)) return exact ?? this.fallback;
    return this.ranges.find(({ low, high }) => low <= value && value <= high)?.block ?? this.fallback;
  }

  private addExact(label: Value, block: number): void {
    if (!isInt(label) && typeof label !== "string" && !(label instanceof Bytes)) fail("bad type of case label");
    if (label !== 0) this.kinds.add(isInt(label) ? "number" : "text");
    if (this.exact.has(keyOf(label))) fail("Duplicate case");
    this.exact.set(keyOf(label), block);
  }

  private addRange(low: Value, high: Value, block: number): void {
    if (!isInt(low) || !isInt(high)) fail("case label range must be numeric");
    this.kinds.add("number");
    this.ranges.push({ low, high, block });
  }
}

/** Keeps strings and byte strings apart. */
function keyOf(value: Value): Value {
  return typeof value === "string" ? `s${value}` : value instanceof Bytes ? (value.contentKey ?? value) : value;
}

/** `({ #'switch, value, labels, block, delimiter... })`, where `#',` falls through and `#'break` does not. */
export function buildSwitch(builder: LambdaBuilder, operands: readonly Value[]): Step {
  if (operands.length % 3 !== 1 || operands.length === 1) fail("Bad number of arguments to #'switch");
  const subject = builder.value(operands[0]);
  const labels = new Labels();
  const blocks: { step: Step; fallsThrough: boolean }[] = [];
  for (let index = 1; index < operands.length; index += 3) {
    const [label, code, delimiter] = operands.slice(index, index + 3);
    const fallsThrough = isOperator(delimiter, ",");
    if (!fallsThrough && !isOperator(delimiter, "break")) fail("Bad delimiter in #'switch");
    labels.add(Array.isArray(label) ? label : [label], blocks.length);
    blocks.push({ step: builder.step(code), fallsThrough });
  }
  if (blocks.at(-1)?.fallsThrough) fail("#', used as last delimiter in #'switch");
  return (run) => {
    for (let index = labels.blockFor(live(subject(run))); index !== undefined; index++) {
      const { step, fallsThrough } = blocks[index];
      const result = step(run);
      if (!fallsThrough || run.hasReturned) return result;
    }
    return 0;
  };
}

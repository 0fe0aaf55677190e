import type { Span } from "@lpcc/syntax";
import type { Argument, Expression, Position } from "../checked/index.ts";
import { intConstant, invalid } from "../checked/nodes.ts";
import { effectsOf } from "./effects.ts";
import { constantIndexOutOfRange } from "./findings.ts";
import type { Folding } from "./folding.ts";

/** The elements of an array literal, if the driver looks into it and no spread hides their number. */
function elementsOf(array: Argument | undefined, folding: Folding): readonly Expression[] | undefined {
  if (array?.kind !== "array" || !folding.readsArrayLiterals) return undefined;
  return array.elements.every((element) => element.kind !== "spread") ? array.elements : undefined;
}

/** `({ a, b })[1]` is `b`, and `a` is never evaluated. */
export function foldIndex(array: Expression, { from, offset }: Position, folding: Folding): Expression | undefined {
  const elements = elementsOf(array, folding);
  if (elements === undefined || offset.kind !== "int") return undefined;
  const index = from === "start" ? Number(offset.value) : elements.length - Number(offset.value);
  if (index >= 0 && index < elements.length) return elements[index];
  folding.report(constantIndexOutOfRange(array.span, elements.length));
  return invalid(array.span, [array]);
}

/** `sizeof(({ a, f() }))` is `(f(), 2)`: only the effects of the elements remain. */
export function foldSizeOf(array: Argument | undefined, span: Span, folding: Folding): Expression | undefined {
  const elements = elementsOf(array, folding);
  if (elements === undefined) return undefined;
  const size = intConstant(elements.length, span);
  const effects = elements.flatMap(effectsOf);
  return effects.length === 0 ? size : { kind: "sequence", span, type: "int", expressions: [...effects, size] };
}

/** `[i..<1]`, `[i..<0]` and ends beyond those become `[i..]`, which has no end. */
export function foldRangeEnd(end: Position, folding: Folding): Position | undefined {
  const reachesLast = end.from === "end" && end.offset.kind === "int" && end.offset.value <= 1;
  return reachesLast && folding.opensRangeEnds ? undefined : end;
}

// Constant folding, and the other shortcuts that the drivers' compilers take. They are not optional, since programs
// can see them: they change types, raise errors and drop errors. So the checker applies each as it builds a node.

export { foldIndex, foldRangeEnd, foldSizeOf } from "./arrays.ts";
export { effectsOf } from "./effects.ts";
export type { Folding } from "./folding.ts";
export { INT_MAX, INT_MIN } from "./integers.ts";
export { evaluateLabelValue } from "./labels.ts";
export { foldBinary, foldUnary } from "./operators.ts";

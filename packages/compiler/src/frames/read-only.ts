import { PURE_KINDS } from "../analysis/shapes.ts";
import { forEachChild, type Node } from "../checked/children.ts";

const READING_KINDS = new Set<Node["kind"]>([...PURE_KINDS, "return", "outer", "mapping", "mapping-member"]);
const READING_EFUNS = new Set(["sizeof", "this_object", "this_player", "previous_object"]);

/** Whether a debugger may evaluate it unasked, as for a hover. */
export function isReadOnly(node: Node): boolean {
  let reads = node.kind === "efun-call" ? READING_EFUNS.has(node.name) : READING_KINDS.has(node.kind);
  forEachChild(node, (child) => {
    reads &&= isReadOnly(child);
  });
  return reads;
}

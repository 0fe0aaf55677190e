import type { Node } from "../checked/children.ts";
import type { Argument } from "../checked/index.ts";

/** The arguments of one call that name something, if they are strings. */
export interface NamedByCall {
  /** The path of an object to load, clone or call. */
  readonly object?: Argument;
  /** A function of that object. */
  readonly method?: Argument;
  /** A function of the calling object, which the driver is to call later. */
  readonly callback?: Argument;
}

const LOADERS = new Set(["clone_object", "load_object", "new_lwobject"]);
const CALLERS = new Set(["call_other", "call_strict"]);
const SCHEDULERS = new Set(["add_action", "call_out", "call_out_walltime", "input_to"]);

export function namedByCall(node: Node): NamedByCall | undefined {
  if (node.kind === "call-other") return { object: node.object, method: node.name };
  if (node.kind !== "efun-call" && node.kind !== "simul-efun-call") return undefined;
  const first = node.arguments[0];
  if (CALLERS.has(node.name)) return { object: first, method: node.arguments[1] };
  if (LOADERS.has(node.name)) return { object: first };
  return SCHEDULERS.has(node.name) ? { callback: first } : undefined;
}

import type { Node } from "../checked/children.ts";
import type { Argument } from "../checked/index.ts";

/** The arguments of one call that name something, if they are strings. */
export interface NamedByCall {
  /** The path of an object to load, clone or call. */
  readonly object?: Argument;
  /** A function of that object. */
  readonly method?: Argument;
  /** What that function is given, unless the driver supplies some of it. */
  readonly methodArguments?: readonly Argument[];
  /** A function of the calling object, which the driver is to call. */
  readonly callback?: Argument;
  /** What the callback is given, piece by piece. */
  readonly collection?: Argument;
}

const LOADERS = new Set(["clone_object", "load_object", "new_lwobject"]);
const CALLERS = new Set(["call_other", "call_strict"]);
const SCHEDULERS = new Set(["add_action", "call_out", "call_out_walltime", "input_to", "get_char"]);
/** These take a collection, a function, and then the object to call it in. */
const ITERATORS = new Set([
  ...["filter", "map"].flatMap((name) => [name, `${name}_array`, `${name}_mapping`, `${name}_indices`]),
  "sort_array",
  "unique_mapping",
  "walk_mapping",
]);

export const isThisObject = (node: Argument): boolean => node.kind === "efun-call" && node.name === "this_object";

const NAMING = new Set([...LOADERS, ...CALLERS, ...SCHEDULERS, ...ITERATORS, "move_object"]);

export function namedByCall(node: Node): NamedByCall | undefined {
  if (node.kind === "call-other") return { object: node.object, method: node.name, methodArguments: node.arguments };
  if (node.kind !== "efun-call" && node.kind !== "simul-efun-call") return undefined;
  const { name, arguments: args } = node;
  if (!NAMING.has(name)) return undefined;
  if (CALLERS.has(name)) return { object: args[0], method: args[1], methodArguments: args.slice(2) };
  if (LOADERS.has(name)) return { object: args[0] };
  if (SCHEDULERS.has(name)) return { callback: args[0] };
  if (name === "move_object") return { object: args.at(-1) };
  if (args.length < 2) return undefined;
  const [collection, callback] = args;
  const where = args.at(2);
  // On LDMud, what cannot be an object is an extra argument already.
  if (!where || isThisObject(where) || where.kind === "int" || where.kind === "array") return { callback, collection };
  return callback.kind === "string" ? { object: where, method: callback } : { collection };
}

import type { Sources, Span } from "@lpcc/syntax";
import { forEachChild, type Node } from "../checked/children.ts";
import type { Argument, CheckedFunction, CheckedProgram } from "../checked/index.ts";
import { type FormatFault, printFormatFault, scanFormatFault } from "./formats.ts";

/** A text and where it stands. The path is left out in the program's own file. */
export type Mention = readonly [text: string, line: number, column: number, path?: string];

/** What one program says about the rest of the mudlib. It is stored with the module, so each text is there once. */
export interface ProgramFacts {
  /** Paths that it loads, clones or calls without first asking whether they exist. */
  readonly objects: readonly Mention[];
  /** Functions that it calls in other objects. */
  readonly methods: readonly Mention[];
  /** Functions that it asks the driver to call in its own object, and does not even declare. */
  readonly callbacks: readonly Mention[];
  /** Messages about formats, which need no other program. */
  readonly formatCounts: readonly Mention[];
  readonly formatTypes: readonly Mention[];
}

const LOADERS = new Set(["clone_object", "load_object", "new_lwobject", "call_other", "call_strict"]);
const PROBES = new Set(["file_size", "file_exists", "find_object", "stat"]);
const SCHEDULERS = new Set(["add_action", "call_out", "call_out_walltime", "input_to"]);
const PRINTERS = new Set(["sprintf", "printf"]);
const TELLING_CALLS = new Set([...LOADERS, ...PROBES, ...SCHEDULERS, ...PRINTERS]);

export function gatherFacts(program: CheckedProgram, sources: Sources): ProgramFacts {
  const objects = new Map<string, Span>();
  const methods = new Map<string, Span>();
  const callbacks = new Map<string, Span>();
  const formats: Record<FormatFault["kind"], [string, Span][]> = { count: [], type: [] };
  const probed = new Set<string>();
  let isCaught = false;

  const note = (mentions: Map<string, Span>, text: Argument | undefined): void => {
    if (text?.kind === "string" && !mentions.has(text.value)) mentions.set(text.value, text.span);
  };
  const noteObject = (path: Argument | undefined): void => {
    if (isCaught && path?.kind === "string") probed.add(withoutExtension(path.value));
    else note(objects, path);
  };
  const noteFormat = (fault: FormatFault | undefined, span: Span): void => {
    if (fault !== undefined) formats[fault.kind].push([fault.message, span]);
  };
  const noteCall = (call: Node & { kind: "efun-call" | "simul-efun-call" }): void => {
    const { name } = call;
    const [first, second] = call.arguments;
    if (LOADERS.has(name)) noteObject(first);
    if (name === "call_other" || name === "call_strict") note(methods, second);
    else if (SCHEDULERS.has(name)) note(callbacks, first);
    else if (PROBES.has(name) && first?.kind === "string") probed.add(withoutExtension(first.value));
    else if (call.kind === "efun-call" && PRINTERS.has(name)) noteFormat(printFormatFault(call.arguments), call.span);
  };
  const visitFunction = ({ parameters, body }: CheckedFunction): void => {
    for (const { defaultValue } of parameters) if (defaultValue) visit(defaultValue);
    for (const statement of body) visit(statement);
  };
  const visit = (node: Node): void => {
    const { kind } = node;
    if (kind === "function-literal") visitFunction(node.function);
    else if (kind === "call-other") {
      noteObject(node.object);
      note(methods, node.name);
    } else if (kind === "scan" && node.name === "sscanf") {
      noteFormat(scanFormatFault(node.arguments[1], node.targets), node.span);
    } else if ((kind === "efun-call" || kind === "simul-efun-call") && TELLING_CALLS.has(node.name)) noteCall(node);
    const wasCaught = isCaught;
    isCaught ||= kind === "catch";
    forEachChild(node, visit);
    isCaught = wasCaught;
  };
  for (const checked of [...program.functions, program.initializer ?? []].flat()) visitFunction(checked);

  const mention = ([text, span]: readonly [string, Span]): Mention => {
    const { path, line, column } = sources.locate(span);
    return path === program.interface.path ? [text, line, column] : [text, line, column, path];
  };
  return {
    objects: [...objects].filter(([path]) => !probed.has(withoutExtension(path))).map(mention),
    // A name that no function can have is the old way of loading an object.
    methods: [...methods].filter(([name]) => /^\w+$/.test(name)).map(mention),
    callbacks: [...callbacks].filter(([name]) => program.scope.findFunction(name) === undefined).map(mention),
    formatCounts: formats.count.map(mention),
    formatTypes: formats.type.map(mention),
  };
}

export function withoutExtension(path: string): string {
  return path.replace(/^\/+|\.(?:c|lpc)$/g, "").replace(/\/+/g, "/");
}

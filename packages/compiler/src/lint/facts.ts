import type { Sources, Span } from "@lpcc/syntax";
import { constantOf, type FlowFacts } from "../analysis/index.ts";
import { forEachChild, forEachInFunction, forEachInProgram, type Node } from "../checked/children.ts";
import type { Argument, CheckedProgram } from "../checked/index.ts";
import { type FormatFault, printFormatFault, scanFormatFault } from "./formats.ts";
import { namedByCall } from "./named-by-calls.ts";

/** A text and where it stands. The path is left out in the program's own file. */
export type Mention = readonly [text: string, line: number, column: number, path?: string];

/**
 * What one program needs from the rest of the mudlib. It is stored with the module, so only the first mention of each
 * text is kept.
 */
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

const PROBES = new Set(["file_size", "file_exists", "find_object", "stat"]);
const PRINTERS = new Set(["sprintf", "printf"]);

export function gatherFacts(program: CheckedProgram, flow: FlowFacts, sources: Sources): ProgramFacts {
  const objects = new Map<string, Span>();
  const methods = new Map<string, Span>();
  const callbacks = new Map<string, Span>();
  const formats: Record<FormatFault["kind"], [string, Span][]> = { count: [], type: [] };
  const probed = new Set<string>();
  let isCaught = false;

  const note = (mentions: Map<string, Span>, text: Argument | undefined): void => {
    if (text === undefined || text.kind === "spread") return;
    const value = constantOf(flow.valueOf(text));
    if (typeof value === "string" && !mentions.has(value)) mentions.set(value, text.span);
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
    const first = call.arguments[0];
    if (PROBES.has(name) && first?.kind === "string") probed.add(withoutExtension(first.value));
    else if (call.kind === "efun-call" && PRINTERS.has(name)) noteFormat(printFormatFault(call.arguments), call.span);
  };
  const visit = (node: Node): void => {
    const { kind } = node;
    const named = namedByCall(node);
    if (named !== undefined) {
      noteObject(named.object);
      note(methods, named.method);
      note(callbacks, named.callback);
    } else if (kind === "function-literal") forEachInFunction(node.function, visit);
    else if (kind === "efun-call" || kind === "simul-efun-call") noteCall(node);
    else if (kind === "scan" && node.name === "sscanf") {
      noteFormat(scanFormatFault(node.arguments[1], node.targets), node.span);
    }
    const wasCaught = isCaught;
    isCaught ||= kind === "catch";
    forEachChild(node, visit);
    isCaught = wasCaught;
  };
  forEachInProgram(program, visit);

  const mention = ([text, span]: readonly [string, Span]): Mention => {
    const { path, line, column } = sources.locate(span);
    return path === program.interface.path ? [text, line, column] : [text, line, column, path];
  };
  return {
    objects: [...objects].filter(([path]) => !probed.has(withoutExtension(path))).map(mention),
    // Old code loads an object by calling a function that cannot exist, as in `call_other(path, "???")`.
    methods: [...methods].filter(([name]) => /^\w+$/.test(name)).map(mention),
    callbacks: [...callbacks].filter(([name]) => program.scope.findFunction(name) === undefined).map(mention),
    formatCounts: formats.count.map(mention),
    formatTypes: formats.type.map(mention),
  };
}

export function withoutExtension(path: string): string {
  return path.replace(/^\/+|\.(?:c|lpc)$/g, "").replace(/\/+/g, "/");
}

import { isArrayType, type LpcType, MIXED_ARRAY, unionOf } from "@lpcc/dialects/types";
import type { Span } from "@lpcc/syntax";
import { programOf } from "../../analysis/index.ts";
import type { Argument, BinaryStep, EfunCall, SimulEfunCall } from "../../checked/index.ts";
import type { KnownArgument, KnownCall, Mention, ProgramFacts } from "../facts.ts";
import { isThisObject, type NamedByCall } from "../named-by-calls.ts";
import { withoutExtension } from "../paths.ts";
import type { Site } from "./site.ts";

const PATH = unionOf("string", "object");
const PLAIN_TYPES: ReadonlySet<LpcType> = new Set(["int", "float", "mapping", "object", "closure"]);
const LITERALS = new Set(["int", "float", "string", "array", "mapping", "named-closure", "function-literal"]);
const PROBES = new Set(["file_size", "file_exists", "find_object", "stat"]);

/** The efuns whose second argument is a pattern, or an array of them, with the index of their flags. */
const PATTERN_FLAGS: ReadonlyMap<string, number> = new Map([
  ...["regexp", "regexplode", "regmatch", "pcre_match", "pcre_match_all"].map((name) => [name, 2] as const),
  ...["regreplace", "pcre_extract", "pcre_replace"].map((name) => [name, 3] as const),
  ...["reg_assoc", "pcre_assoc"].map((name) => [name, 4] as const),
]);

type NeededFacts = Pick<
  ProgramFacts,
  "objects" | "methods" | "callbacks" | "calls" | "patterns" | "comparedPaths" | "shadows"
>;

/** Gathers the programs, functions and patterns that a program hands to the driver as constants. */
export class Needs {
  /** How many `catch`es the walk is inside. */
  openCatches = 0;
  private readonly objects = new Map<string, Span>();
  private readonly methods = new Map<string, Span>();
  private readonly callbacks = new Map<string, Span>();
  private readonly calls: Mention<KnownCall>[] = [];
  private readonly patterns: ProgramFacts["patterns"][number][] = [];
  /** The paths and functions that the program asks for, and so knows may be missing. */
  private readonly probedPaths = new Set<string>();
  private readonly probedFunctions = new Set<string>();
  private readonly comparedPaths = new Set<string>();
  private shadows = false;

  constructor(private readonly site: Site) {}

  noteNamed(named: NamedByCall): void {
    if (this.openCatches > 0) this.probe(named.object);
    else this.noteFirst(this.objects, named.object);
    this.noteFirst(this.methods, named.method);
    this.noteFirst(this.callbacks, named.callback);
    this.noteKnownCall(named);
  }

  isProbed(path: string): boolean {
    return this.probedPaths.size > 0 && this.probedPaths.has(withoutExtension(path));
  }

  facts(): NeededFacts {
    const { site, probedFunctions } = this;
    const mentions = (spans: Map<string, Span>, keeps: (text: string) => boolean): Mention[] =>
      [...spans].filter(([text]) => keeps(text)).map(([text, span]) => site.mention(text, span));
    // Old code loads an object by calling a function that cannot exist, as in `call_other(path, "???")`.
    const isExpected = (name: string): boolean => /^\w+$/.test(name) && !probedFunctions.has(name);
    return {
      objects: mentions(this.objects, (path) => !this.isProbed(path)),
      methods: mentions(this.methods, isExpected),
      callbacks: mentions(
        this.callbacks,
        (name) => !probedFunctions.has(name) && !site.program.scope.findFunction(name),
      ),
      calls: this.calls.filter(([[, name]]) => isExpected(name)),
      patterns: this.patterns,
      comparedPaths: [...this.comparedPaths],
      shadows: this.shadows,
    };
  }

  private noteFirst(spans: Map<string, Span>, node: Argument | undefined): void {
    const text = this.site.textOf(node);
    if (node && text !== undefined && !spans.has(text)) spans.set(text, node.span);
  }

  private probe(node: Argument | undefined): void {
    const path = this.site.textOf(node);
    if (path !== undefined) this.probedPaths.add(withoutExtension(path));
  }

  noteComparison({ operator, operand }: BinaryStep): void {
    if ((operator !== "==" && operator !== "!=") || operand.kind !== "string") return;
    if (operand.value.startsWith("/")) this.comparedPaths.add(operand.value);
  }

  private noteKnownCall({ object, method, methodArguments = [] }: NamedByCall): void {
    if (!object || !method) return;
    const { site } = this;
    const path = object.kind === "string" ? object.value : programOf(site.valueOf(object));
    const name = site.textOf(method);
    if (path === undefined || name === undefined) return;
    const spread = methodArguments.findIndex(({ kind }) => kind === "spread");
    const given = methodArguments.slice(0, spread < 0 ? undefined : spread);
    // Nothing is lost where a 0 is dropped, or the caller, which the function knows as previous_object().
    const last = given.findLastIndex((value) => site.constantOf(value) !== 0 && !isThisObject(value));
    const args = given.slice(0, last + 1).map((value): KnownArgument => [typeOf(value), this.showsType(value)]);
    this.calls.push(site.mention([withoutExtension(path), name, args], method.span));
  }

  private showsType(node: Argument): boolean {
    return LITERALS.has(node.kind) || this.site.textOf(node) !== undefined;
  }

  noteEfun(call: EfunCall | SimulEfunCall): void {
    const { name, arguments: args } = call;
    if (PROBES.has(name)) this.probe(args[0]);
    else if (name === "function_exists") this.probedFunctions.add(this.site.textOf(args[0]) ?? "");
    else if (name === "shadow") this.shadows ||= this.site.constantOf(args[1]) !== 0;
    else if (call.kind === "efun-call" && this.openCatches === 0) this.notePatterns(call);
  }

  private notePatterns({ name, arguments: args }: EfunCall): void {
    const flagsAt = PATTERN_FLAGS.get(name);
    if (flagsAt === undefined || args.length < 2) return;
    const flags = args.length > flagsAt ? this.site.constantOf(args[flagsAt]) : 0;
    if (typeof flags !== "number") return;
    for (const pattern of args[1].kind === "array" ? args[1].elements : [args[1]]) {
      const source = this.site.textOf(pattern);
      if (source !== undefined) this.patterns.push(this.site.mention([name, source, flags], pattern.span));
    }
  }
}

/** A 0 fits everywhere, and a string that may be a path serves as an object. */
function typeOf(node: Argument): LpcType {
  if (node.kind === "spread" || (node.kind === "int" && node.value === 0)) return "mixed";
  const { type } = node;
  if (type === "string") return node.kind === "string" && !node.value.includes("/") ? type : PATH;
  return isArrayType(type) ? MIXED_ARRAY : PLAIN_TYPES.has(type) ? type : "mixed";
}

import type * as t from "@babel/types";
import type { Route, StructDeclaration } from "@lpcc/dialects/interface";
import type { LinkTimeMakers, ModuleRuntime } from "@lpcc/dialects/module";
import { isArrayType, type LpcType } from "@lpcc/dialects/types";
import type { ValueTraits } from "@lpcc/dialects/value-traits";
import type { Position, Sources, Span } from "@lpcc/syntax";
import type { FlowFacts } from "../analysis/index.ts";
import type { CheckedFunction, FunctionLiteral, FunctionTarget, GlobalVariable, Local } from "../checked/index.ts";
import * as js from "./js.ts";
import { asIdentifierPart, CONTEXT, DEPTH, LINKER, NameScope, RUNTIME, SELF, TABLE, TABLE_CLASS } from "./names.ts";
import type { Storage } from "./storage.ts";

/** Hands out a counter in `world.coverage` for each thing that is counted. The same thing gets the same one again. */
export interface CoverageCounters {
  statement(position: Position): number;
  function(name: string, position: Position): number;
  /** One of the ways that a test or a `switch` can go. */
  branch(way: number, position: Position): number;
}

export interface LowerOptions {
  readonly facts: FlowFacts;
  readonly coverage?: CoverageCounters;
  readonly traits: ValueTraits;
  readonly sources: Sources;
  /** Hears of each function that has been lowered, by its name in JavaScript. */
  readonly onFunction?: (name: string, lowered: LoweredFunction) => void;
}

/** What a debugger needs to know of one version of a function. */
export interface LoweredFunction {
  readonly storages: ReadonlyMap<Local, Storage>;
}

/** The characters that may form one FluffOS character with a neighbour: a carriage return, and all from U+0300 on. */
const MAY_CLUSTER = /\r|[^\0-\u02ff]/gu;

/** `"%d coins"`  =>  `$d_coins` */
function labelOf(text: string): string {
  return `$${(text.match(/[A-Za-z]+/g) ?? []).join("_").slice(0, 30)}`;
}

/** What the functions of one module share: the runtime's helpers, link-time constants, and the fields of its table. */
export class ModuleContext {
  readonly facts: FlowFacts;
  readonly traits: ValueTraits;
  readonly names = new NameScope([SELF, DEPTH, TABLE, CONTEXT, RUNTIME, LINKER, TABLE_CLASS]);
  readonly helpers = new Map<keyof ModuleRuntime, t.Identifier>();
  readonly constants = new Map<string, readonly [t.Identifier, js.Expression]>();
  readonly tableFields = new Map<string, readonly [name: string, value: js.Expression]>();
  readonly declarations: js.Statement[] = [];
  /** The entries of the module's `functions`. */
  readonly exported: js.Expression[] = [];
  /** The key of each function literal, which is lowered once however many versions its function has. */
  readonly literalNames = new Map<FunctionLiteral, string>();
  readonly functionKeys = new NameScope();
  /** The characters in string literals that could be part of a larger character. */
  readonly unusualCharacters = new Set<string>();
  /** Whether some function makes a reference to a global variable or an element. */
  sharesReferences = false;
  initializer: CheckedFunction | undefined;
  private readonly appendedVariables = new Set<number>();
  private readonly fieldNames = new NameScope();

  constructor(readonly options: LowerOptions) {
    this.facts = options.facts;
    this.traits = options.traits;
  }

  get unset(): js.Expression {
    return this.traits.unset === null ? js.NULL : js.number(0);
  }

  /** Gives a node its place in the LPC source. */
  at<Node extends t.Node>(span: Span, node: Node): Node {
    const { path, line, column } = this.options.sources.locate(span);
    const position = { line, column: column - 1, index: 0 };
    // Babel maps a closing bracket to the column before `end`. With `end` one past the start, that is the start too.
    node.loc = { start: position, end: { line, column, index: 0 }, filename: path, identifierName: undefined };
    return node;
  }

  /** The call that counts a statement, or the entry of a function, if coverage is being measured. */
  counter(span: Span, functionName?: string): js.Expression[] {
    const { coverage, sources } = this.options;
    if (!coverage) return [];
    const position = sources.locate(span);
    return [
      this.cover(functionName === undefined ? coverage.statement(position) : coverage.function(functionName, position)),
    ];
  }

  /** The same for one of the ways that the test or `switch` at `span` can go. */
  branchCounter(span: Span, way: number): js.Expression[] {
    const { coverage, sources } = this.options;
    return coverage ? [this.cover(coverage.branch(way, sources.locate(span)))] : [];
  }

  /** test  =>  test ? ($cover(1), true) : ($cover(2), false), if coverage is being measured. */
  countingOutcomes(span: Span, test: js.Expression): js.Expression {
    if (!this.options.coverage) return test;
    const outcome = (way: number): js.Expression =>
      js.sequence([...this.branchCounter(span, way), js.boolean(way === 0)]);
    return js.conditional(test, outcome(0), outcome(1));
  }

  private cover(counter: number): js.Expression {
    return js.call(this.helper("cover"), [js.number(counter)]);
  }

  helper(name: keyof ModuleRuntime): t.Identifier {
    let identifier = this.helpers.get(name);
    if (!identifier) {
      identifier = this.names.unique(`$${name}`);
      this.helpers.set(name, identifier);
    }
    return identifier;
  }

  /** A value that is made once, when the module is linked, by the runtime's function `maker`. */
  constant<Maker extends keyof LinkTimeMakers>(
    key: string,
    name: string,
    maker: Maker,
    ...args: Parameters<LinkTimeMakers[Maker]>
  ): t.Identifier {
    let constant = this.constants.get(key);
    if (!constant) {
      constant = [this.names.unique(name), js.call(js.member(RUNTIME, maker), args.map(js.data))];
      this.constants.set(key, constant);
    }
    return constant[0];
  }

  efun(name: string, counted = false): t.Identifier {
    return counted
      ? this.constant(`counted ${name}`, `$${name}$counted`, "efun", name, true)
      : this.constant(`efun ${name}`, `$${name}$`, "efun", name);
  }

  simulEfun(name: string): t.Identifier {
    return this.constant(`simul ${name}`, `$${asIdentifierPart(name)}$simul`, "simulEfun", name);
  }

  selector(name: string): t.Identifier {
    return this.constant(`selector ${name}`, `$$${asIdentifierPart(name).slice(0, 60)}`, "selector", name);
  }

  /** Like any string, a literal format makes its characters known to the world. */
  formatSite(format: string): t.Identifier {
    this.string(format);
    return this.constant(`format ${format}`, `${labelOf(format)}$format`, "formatSite", format);
  }

  scanSite(format: string, targetCount: number): t.Identifier {
    return this.constant(`scan ${targetCount} ${format}`, `${labelOf(format)}$scan`, "scanSite", format, targetCount);
  }

  pathSite(path: string): t.Identifier {
    return this.constant(`path ${path}`, `${labelOf(path)}$path`, "pathSite", path);
  }

  typeTest(type: LpcType): t.Identifier {
    const label = typeof type === "string" ? type : type.kind;
    return this.constant(`test ${JSON.stringify(type)}`, `$${label}$type`, "typeTest", type);
  }

  structType({ type, members }: Pick<StructDeclaration, "type" | "members">): t.Identifier {
    const key = `struct ${type.program} ${type.name}`;
    return this.constant(key, `$${asIdentifierPart(type.name)}$struct`, "structType", { type, members });
  }

  string(value: string): js.Expression {
    for (const character of value.match(MAY_CLUSTER) ?? []) this.unusualCharacters.add(character);
    return js.string(value);
  }

  noteAppends(checked: CheckedFunction): void {
    const { appendedGlobals, literals } = this.facts.usageOf(checked);
    for (const { route, index } of appendedGlobals) if (route.length === 0) this.appendedVariables.add(index);
    for (const literal of literals) this.noteAppends(literal);
  }

  /** Only the program that declares an array appends to it in place. An heir cannot know whether that one does. */
  mayGrowInPlace({ type, route, index }: GlobalVariable): boolean {
    return isArrayType(type) && (route.length > 0 || this.appendedVariables.has(index));
  }

  /** An inherited variable goes by its name, so that the code still fits once the parent has more variables. */
  variableField({ name, route, index }: GlobalVariable): string {
    return route.length > 0
      ? this.field(`${name} ${route}`, `v_${name}`, "inherited", name, route)
      : this.field(`${index}`, `v_${name}`, "variable", index, []);
  }

  methodField({ name, route }: FunctionTarget): string {
    return route
      ? this.field(`${name} ${route}`, route.length > 0 ? `inherited_${name}` : `own_${name}`, "direct", name, route)
      : this.field(name, `f_${name}`, "overridable", name, []);
  }

  literalField(name: string): string {
    return this.field(name, "closure", "literal", name, []);
  }

  outerField(name: string): string {
    return this.field(name, `outer_${name}`, "outer", name, []);
  }

  private field(key: string, name: string, question: string, subject: string | number, route: Route): string {
    let field = this.tableFields.get(`${question} ${key}`);
    if (!field) {
      const value = js.call(js.member(LINKER, question), [subject, ...route].map(js.data));
      field = [this.fieldNames.unique(asIdentifierPart(name)).name, value];
      this.tableFields.set(`${question} ${key}`, field);
    }
    return field[0];
  }
}

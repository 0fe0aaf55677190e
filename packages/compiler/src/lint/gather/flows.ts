import { isArrayType, type LpcType } from "@lpcc/dialects/types";
import type {
  Argument,
  ArrayLiteral,
  Binary,
  Declare,
  EfunCall,
  Expression,
  Foreach,
  Local,
  MappingLiteral,
  SimulEfunCall,
} from "../../checked/index.ts";
import { type Flow, holderOf, type Mention, type Part, type ProgramFacts, STEP } from "../facts.ts";
import { isThisObject, type NamedByCall } from "../named-by-calls.ts";
import type { Site } from "./site.ts";

const WITHOUT_TEXT: ReadonlySet<LpcType> = new Set(["int", "float", "object", "closure", "void"]);
const KEY_LISTERS = new Set(["keys", "m_indices"]);
/** The elements of what these give are elements or values of their first argument. */
const COPIERS = new Set(["values", "m_values", "copy", "deep_copy", "filter", "filter_array", "sort_array"]);
/** A path may follow a message and a `#`, as in `north#room/church`. */
const NAME = /^(?:[^#\n]*#(?=.*\/))?[\w./][^\s#%*:$@]*$/;
/** No path or name is longer. Descriptions mostly are, and need not be searched. */
const LONGEST_NAME = 160;
const TO_KEYS = `${STEP}keys`;
const TO_ELEMENTS = `${STEP}elements`;
/** The first elements of an array are told apart, since it may be a tuple. */
const TO_INDEXES = Array.from({ length: 10 }, (_, index) => `${STEP}${index}`);

/** The call whose arguments are being followed. */
interface Passing {
  readonly property: string;
  /** It goes to some other object, or is given one or a closure, so a bare name need be no function of the caller. */
  readonly hasOtherTarget: boolean;
}

/**
 * Gathers where strings flow between parameters, variables and results, and which constants are passed to the mudlib's
 * functions. From those, a survey learns which arguments name programs or functions.
 */
export class Flows {
  private readonly flows: Flow[] = [];
  private readonly flowKeys = new Set<string>();
  private readonly readLocals = new Set<string>();
  private readonly fedLocals = new Set<string>();
  private readonly passed = new Map<string, [part: Part, property: string, others: number, names: Mention[]]>();

  constructor(private readonly site: Site) {}

  noteNamed({ object, method, methodArguments, callback }: NamedByCall): void {
    const isElsewhere = object !== undefined && !isThisObject(object);
    this.follow(object, "", "program");
    this.follow(method ?? callback, "", isElsewhere ? "method" : "callback");
    if (method?.kind === "string" && methodArguments) this.pass(method.value, methodArguments, isElsewhere);
  }

  noteEfun({ kind, name, arguments: args }: EfunCall | SimulEfunCall, named: NamedByCall | undefined): void {
    if (named?.collection) this.noteIteration(name, named.collection, args[1]);
    else if (named) return;
    else if (kind === "simul-efun-call") this.pass(name, args);
    else if (name === "symbol_function") this.follow(args[0], "", "callback");
    else if (name === "m_add") {
      for (let index = 1; index < args.length; index++)
        this.store(args[0], index > 1 ? TO_ELEMENTS : TO_KEYS, args[index]);
    }
  }

  noteDeclaration({ local, value }: Declare): void {
    if (!WITHOUT_TEXT.has(local.type)) this.follow(value, "", this.holderOf(local));
  }

  noteReturn(value: Expression): void {
    const { name, returnType } = this.site.current;
    if (!WITHOUT_TEXT.has(returnType)) this.follow(value, "", `${name}:`);
  }

  noteForeach({ targets, source }: Foreach): void {
    if (source.kind !== "collection") return;
    const takesKeys = targets.length > 1 || source.collection.type === "mapping";
    targets.forEach(({ variable }, index) => {
      if (variable.kind !== "local" || WITHOUT_TEXT.has(variable.type)) return;
      this.follow(source.collection, takesKeys && index === 0 ? TO_KEYS : TO_ELEMENTS, this.holderOf(variable.local));
    });
  }

  /** `map(paths, #'add_item)` passes each element, and `map(exits, (: add_exit($1, $2) :))` each key and value. */
  private noteIteration(efun: string, collection: Argument, callback: Argument): void {
    const isMapping =
      /_(?:mapping|indices)$/.test(efun) || (collection.kind !== "spread" && collection.type === "mapping");
    (isMapping ? [TO_KEYS, TO_ELEMENTS] : [TO_ELEMENTS]).forEach((step, index) => {
      const parameter = this.parameterOf(callback, index);
      if (parameter !== undefined) this.follow(collection, step, parameter);
    });
  }

  private parameterOf(callback: Argument, index: number): Part | undefined {
    if (callback.kind === "string") return `${callback.value}:${index + 1}`;
    if (callback.kind === "function-literal") {
      const local = callback.function.parameters.at(index)?.local;
      return local && this.holderOf(local);
    }
    if (callback.kind !== "named-closure" || callback.arguments.length > 0) return undefined;
    const { target } = callback;
    if (target.kind === "function") return `${target.function.name}:${index + 1}`;
    if (target.kind !== "efun" && target.kind !== "simul-efun") return undefined;
    return /^(?:clone|load)_object$/.test(target.name) ? "program" : `${target.name}:${index + 1}`;
  }

  pass(name: string, args: readonly Argument[], isElsewhere = false): void {
    if (args.length === 0) return;
    const first = args[0];
    const hasOtherTarget = isElsewhere || args.some(isOtherTarget);
    const property = args.length > 1 && first.kind === "string" && /^\w+$/.test(first.value) ? first.value : "";
    for (let index = 0; index < args.length && args[index].kind !== "spread"; index++) {
      if (args[index].kind === "int") continue;
      this.follow(args[index], "", `${name}:${index + 1}`, { property: index > 0 ? property : "", hasOtherTarget });
    }
  }

  /** The value goes into that part of the target. */
  store(target: Argument, steps: string, value: Argument): void {
    if (target.kind === "index") {
      const key = target.key ?? target.position.offset;
      this.store(target.object, stepTo(key) + steps, value);
      this.store(target.object, TO_KEYS, key);
    } else if (target.kind === "member") this.store(target.object, stepTo(target.name) + steps, value);
    else if (value.kind !== "int" && value.kind !== "string") {
      const holder = this.holderBehind(target);
      if (holder !== undefined) this.follow(value, "", holder + steps);
    }
  }

  facts(isProbed: (path: string) => boolean): Pick<ProgramFacts, "flows" | "passed"> {
    // A local matters only if something comes in and goes out again.
    const flows = this.flows.filter(
      (flow) =>
        (!isLocal(flow[0]) || this.fedLocals.has(holderOf(flow[0]))) &&
        (!isLocal(flow[1]) || this.readLocals.has(holderOf(flow[1]))),
    );
    const passed = [...this.passed.values()];
    for (const texts of passed) if (texts[3].length > 0) texts[3] = texts[3].filter((name) => !isProbed(name[0]));
    return { flows, passed };
  }

  /** That part of the node's value goes to `to`. */
  private follow(node: Argument | undefined, steps: string, to: Part, passing?: Passing): void {
    if (node === undefined) return;
    const { kind } = node;
    const text = passing && (kind === "string" || kind === "local" || kind === "binary") && this.site.textOf(node);
    if (passing && typeof text === "string") {
      if (steps === "") this.noteText(text, node, to, passing);
    } else if (kind === "array") {
      if (steps === "") this.followElements(node, to, passing);
    } else if (kind === "mapping") {
      if (steps === "") this.followEntries(node, to, passing);
    } else if (kind === "binary") this.followSum(node, steps, to, passing);
    else if (kind === "efun-call") this.followEfun(node, steps, to);
    else if (kind === "index") this.follow(node.object, stepTo(node.key ?? node.position.offset) + steps, to);
    else if (kind === "member") this.follow(node.object, stepTo(node.name) + steps, to);
    else if (kind === "type-check") this.follow(node.operand, steps, to, passing);
    else if (kind === "assign") this.follow(node.target, steps, to);
    else if (kind === "conditional") this.followEach([node.whenTrue, node.whenFalse], steps, to, passing);
    else if (kind === "logical") this.followEach(node.operands, steps, to, passing);
    else if (kind !== "string" && kind !== "int") this.addFlow(node, steps, to);
  }

  private followEach(nodes: readonly Argument[], steps: string, to: Part, passing: Passing | undefined): void {
    for (let index = 0; index < nodes.length; index++) this.follow(nodes[index], steps, to, passing);
  }

  private followElements({ elements }: ArrayLiteral, to: Part, passing: Passing | undefined): void {
    for (let index = 0; index < elements.length; index++) {
      this.follow(elements[index], "", to + (index < TO_INDEXES.length ? TO_INDEXES[index] : TO_ELEMENTS), passing);
    }
  }

  private followEntries({ entries }: MappingLiteral, to: Part, passing: Passing | undefined): void {
    const [toKeys, toElements] = [to + TO_KEYS, to + TO_ELEMENTS];
    for (const { key, values } of entries) {
      this.follow(key, "", toKeys, passing);
      this.followEach(values, "", passing ? toElements : to + stepTo(key), passing);
    }
  }

  /** Arrays and mappings are still there in their sum, and so is a path that only gains a folder or a `.c`. */
  private followSum({ first, steps: terms, type }: Binary, steps: string, to: Part, passing?: Passing): void {
    if (type === "int" || terms.some(({ operator }) => operator !== "+")) return;
    if (isCollection(first) || terms.some(({ operand }) => isCollection(operand))) {
      this.followEach([first, ...terms.map(({ operand }) => operand)], steps, to, passing);
      return;
    }
    const last = terms[terms.length - 1].operand;
    const added = terms.length - Number(last.kind === "string" && last.value === ".c");
    if (added === 0) this.follow(first, steps, to, passing);
    if (added !== 1 || first.kind !== "string") return;
    if (first.value === "/") this.follow(terms[0].operand, steps, to, passing);
    else if (steps === "" && /^[\w./-]+\/$/.test(first.value)) this.addFlow(terms[0].operand, "", to, first.value);
  }

  private followEfun({ name, arguments: args }: EfunCall, steps: string, to: Part): void {
    if (COPIERS.has(name)) this.follow(args[0], steps, to);
    else if (!KEY_LISTERS.has(name)) return;
    else if (steps === "") this.follow(args[0], TO_KEYS, to + TO_ELEMENTS);
    else this.follow(args[0], [TO_KEYS, ...steps.split(STEP).slice(2)].join(STEP), to);
  }

  private addFlow(node: Argument, steps: string, to: Part, prefix?: string): void {
    const holder = this.holderBehind(node);
    if (holder === undefined) return;
    const from = holder + steps;
    const key = `${from} ${to} ${prefix}`;
    if (this.flowKeys.has(key)) return;
    this.flowKeys.add(key);
    this.flows.push(prefix === undefined ? [from, to] : [from, to, prefix]);
    if (isLocal(holder)) this.readLocals.add(holder);
    if (isLocal(to)) this.fedLocals.add(holderOf(to));
  }

  private noteText(text: string, node: Argument, part: Part, { property, hasOtherTarget }: Passing): void {
    const key = property === "" ? part : `${part} ${property}`;
    let texts = this.passed.get(key);
    if (!texts) {
      texts = [part, property, 0, []];
      this.passed.set(key, texts);
    }
    if (text.length > LONGEST_NAME || !NAME.test(text)) texts[2] += Number(text !== "");
    else if (!hasOtherTarget || text.includes("/")) texts[3].push(this.site.mention(text, node.span));
  }

  private holderBehind(node: Argument): string | undefined {
    if (node.kind === "spread" || WITHOUT_TEXT.has(node.type)) return undefined;
    switch (node.kind) {
      case "local":
        return this.holderOf(node.local);
      case "global":
        return `${this.site.program.scope.at(node.route).program.path} ${node.name}`;
      case "function-call":
        return `${node.target.name}:`;
      case "simul-efun-call":
        return `${node.name}:`;
      case "call-other":
        return node.name.kind === "string" ? `${node.name.value}:` : undefined;
      default:
        return undefined;
    }
  }

  /** Going by the name makes a closure's copy of a variable the same holder as the variable. */
  private holderOf({ name }: Local): string {
    const { current } = this.site;
    const index = current.parameters.findIndex(({ local, rest }) => local.name === name && !rest);
    return index < 0 ? `.${current.name}.${name}` : `${current.name}:${index + 1}`;
  }
}

const isLocal = (part: Part): boolean => part[0] === ".";
const isCollection = ({ type }: Expression): boolean => type === "mapping" || isArrayType(type);
const isOtherTarget = (node: Argument): boolean =>
  node.kind !== "spread" && (node.type === "closure" || (node.type === "object" && !isThisObject(node)));

function stepTo(key: Expression): string {
  return key.kind === "string" ? `${STEP}=${key.value}` : key.kind === "int" ? `${STEP}${key.value}` : TO_ELEMENTS;
}

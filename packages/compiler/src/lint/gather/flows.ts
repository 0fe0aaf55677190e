import { isArrayType, type LpcType } from "@lpcc/dialects/types";
import type { Node } from "../../checked/children.ts";
import type { Argument, Binary, CheckedFunction, Expression, Foreach, Local } from "../../checked/index.ts";
import { ELEMENTS, KEYS, type Part, type PassedTexts, type ProgramFacts } from "../facts.ts";
import { isThisObject, type NamedByCall } from "../named-by-calls.ts";
import type { Site } from "./site.ts";

const WITHOUT_TEXT: ReadonlySet<LpcType> = new Set(["int", "float", "object", "closure", "void"]);
const KEY_LISTERS = new Set(["keys", "m_indices"]);
/** The elements of what these give are elements or values of their first argument. */
const COPIERS = new Set(["values", "m_values", "copy", "deep_copy", "filter", "filter_array", "sort_array"]);
/** A path may follow a message and a `#`, as in `north#room/church`. */
const NAME = /^(?:[^#\n]*#(?=.*\/))?[\w./][^\s#%*:$@]*$/;
const NO_STEPS: readonly string[] = [];

/** The call whose arguments are being followed. */
interface Passing {
  readonly property: string | undefined;
  /** It goes to some other object, or is given one, so a bare name may be a function of that one. */
  readonly hasOtherObject: boolean;
}

/**
 * Gathers where strings flow between parameters, variables and results, and which constants are passed to the mudlib's
 * functions. From those, a survey learns which arguments name programs or functions.
 */
export class Flows {
  private readonly flows = new Map<string, readonly [Part, Part]>();
  private readonly passed = new Map<string, PassedTexts>();
  /** The locals that are given something worth following. */
  private readonly fedLocals = new Set<string>();
  private current: CheckedFunction | undefined;

  constructor(private readonly site: Site) {}

  enter(checked: CheckedFunction): void {
    this.current = checked;
  }

  note(node: Node, named: NamedByCall | undefined): void {
    if (named) {
      const { object, method, methodArguments, callback } = named;
      const isElsewhere = object !== undefined && !isThisObject(object);
      this.follow(object, NO_STEPS, ["program"]);
      this.follow(method ?? callback, NO_STEPS, [isElsewhere ? "method" : "callback"]);
      if (method?.kind === "string" && methodArguments) this.pass(method.value, methodArguments, isElsewhere);
      return;
    }
    switch (node.kind) {
      case "function-call":
        this.pass(node.target.name, node.arguments);
        break;
      case "simul-efun-call":
        this.pass(node.name, node.arguments);
        break;
      case "efun-call":
        if (node.name === "move_object") this.follow(node.arguments.at(-1), NO_STEPS, ["program"]);
        else if (node.name === "symbol_function") this.follow(node.arguments[0], NO_STEPS, ["callback"]);
        else if (node.name === "m_add") this.noteAddition(node.arguments);
        break;
      case "assign":
        this.store(node.target, NO_STEPS, node.value);
        break;
      case "declare":
        if (!WITHOUT_TEXT.has(node.local.type)) this.follow(node.value, NO_STEPS, [this.holderOf(node.local)]);
        break;
      case "foreach":
        this.noteForeach(node);
        break;
      case "return":
        if (this.current && !WITHOUT_TEXT.has(this.current.returnType)) {
          this.follow(node.value, NO_STEPS, [`${this.current.name}:`]);
        }
        break;
    }
  }

  facts(isProbed: (path: string) => boolean): Pick<ProgramFacts, "flows" | "passed"> {
    return {
      flows: [...this.flows.values()].filter(([[from]]) => !from.startsWith(".") || this.fedLocals.has(from)),
      passed: [...this.passed.values()].map((texts) => ({
        ...texts,
        names: texts.names.filter(([name]) => !isProbed(name)),
      })),
    };
  }

  private pass(name: string, args: readonly Argument[], isElsewhere = false): void {
    if (args.length === 0) return;
    const [first] = args;
    const property = first.kind === "string" && /^\w+$/.test(first.value) ? first.value : undefined;
    const hasOtherObject =
      isElsewhere || args.some((value) => value.kind !== "spread" && value.type === "object" && !isThisObject(value));
    for (let index = 0; index < args.length && args[index].kind !== "spread"; index++) {
      const passing = { property: index > 0 ? property : undefined, hasOtherObject };
      this.follow(args[index], NO_STEPS, [`${name}:${index + 1}`], passing);
    }
  }

  private noteAddition([mapping, key, ...values]: readonly Argument[]): void {
    if (mapping === undefined || key === undefined) return;
    this.store(mapping, [KEYS], key);
    for (const value of values) this.store(mapping, [ELEMENTS], value);
  }

  private noteForeach({ targets, source }: Foreach): void {
    if (source.kind !== "collection") return;
    const takesKeys = targets.length > 1 || source.collection.type === "mapping";
    targets.forEach(({ variable }, index) => {
      if (variable.kind !== "local" || WITHOUT_TEXT.has(variable.type)) return;
      this.follow(source.collection, [takesKeys && index === 0 ? KEYS : ELEMENTS], [this.holderOf(variable.local)]);
    });
  }

  /** The value goes into that part of the target. */
  private store(target: Argument, steps: readonly string[], value: Argument): void {
    if (target.kind === "index") {
      const key = target.key ?? target.position.offset;
      this.store(target.object, [this.stepTo(key), ...steps], value);
      this.store(target.object, [KEYS], key);
    } else if (target.kind === "member") this.store(target.object, [this.stepTo(target.name), ...steps], value);
    else {
      const holder = this.holderBehind(target);
      if (holder !== undefined) this.follow(value, NO_STEPS, [holder, ...steps]);
    }
  }

  /** That part of the node's value goes to `to`. */
  private follow(node: Argument | undefined, steps: readonly string[], to: Part, passing?: Passing): void {
    if (node === undefined || node.kind === "spread" || node.kind === "int") return;
    const text = passing && this.site.textOf(node);
    if (passing && text !== undefined) {
      if (steps.length === 0) this.noteText(text, node, to, passing);
      return;
    }
    switch (node.kind) {
      case "string":
        break;
      case "array":
        if (steps.length > 0) break;
        node.elements.forEach((element, index) => {
          this.follow(element, steps, [...to, index < 10 ? `${index}` : ELEMENTS], passing);
        });
        break;
      case "mapping":
        for (const { key, values } of steps.length === 0 ? node.entries : []) {
          this.follow(key, steps, [...to, KEYS], passing);
          for (const value of values)
            this.follow(value, steps, [...to, passing ? ELEMENTS : this.stepTo(key)], passing);
        }
        break;
      case "index":
        this.follow(node.object, [this.stepTo(node.key ?? node.position.offset), ...steps], to);
        break;
      case "member":
        this.follow(node.object, [this.stepTo(node.name), ...steps], to);
        break;
      case "binary":
        for (const operand of joinedOperands(node)) this.follow(operand, steps, to, passing);
        break;
      case "conditional":
        this.follow(node.whenTrue, steps, to, passing);
        this.follow(node.whenFalse, steps, to, passing);
        break;
      case "logical":
        for (const operand of node.operands) this.follow(operand, steps, to, passing);
        break;
      case "type-check":
        this.follow(node.operand, steps, to, passing);
        break;
      case "assign":
        this.follow(node.target, steps, to);
        break;
      case "efun-call":
        if (COPIERS.has(node.name)) this.follow(node.arguments[0], steps, to);
        else if (!KEY_LISTERS.has(node.name)) break;
        else if (steps.length > 0) this.follow(node.arguments[0], [KEYS, ...steps.slice(1)], to);
        else this.follow(node.arguments[0], [KEYS], [...to, ELEMENTS]);
        break;
      default: {
        const holder = this.holderBehind(node);
        if (holder === undefined) break;
        const from: Part = [holder, ...steps];
        this.flows.set(`${from}>${to}`, [from, to]);
        if (to[0].startsWith(".")) this.fedLocals.add(to[0]);
      }
    }
  }

  private noteText(text: string, node: Expression, part: Part, { property, hasOtherObject }: Passing): void {
    const key = `${part}>${property}`;
    const texts = this.passed.get(key) ?? { part, property, names: [], others: 0 };
    this.passed.set(key, texts);
    if (!NAME.test(text)) texts.others += Number(text !== "");
    else if (!hasOtherObject || text.includes("/")) texts.names.push(this.site.mention(text, node.span));
  }

  private stepTo(key: Expression): string {
    return key.kind === "string" ? `=${key.value}` : key.kind === "int" ? `${key.value}` : ELEMENTS;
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
    const index = this.current?.parameters.findIndex(({ local, rest }) => local.name === name && !rest) ?? -1;
    return index < 0 ? `.${this.current?.name}.${name}` : `${this.current?.name}:${index + 1}`;
  }
}

/** The operands that are still there in a sum: arrays and mappings, or a path that only gains a `/` or a `.c`. */
function joinedOperands({ first, steps }: Binary): readonly Expression[] {
  if (steps.some(({ operator }) => operator !== "+")) return [];
  const operands = [first, ...steps.map(({ operand }) => operand)];
  if (operands.some(({ type }) => type === "mapping" || isArrayType(type))) return operands;
  const named = operands.filter((operand) => operand.kind !== "string" || !["/", ".c"].includes(operand.value));
  return named.length === 1 ? named : [];
}

import { isArrayType } from "@lpcc/dialects/types";
import type { Assignment, CheckedFunction, EfunCall, FunctionTarget, SimulEfunCall } from "../../checked/index.ts";
import type { Mention, SetUp } from "../facts.ts";
import type { Site } from "./site.ts";

const SET_UPS = new Set(["create", "init", "reset"]);

/** What one function does by itself. */
interface Deeds {
  readonly checked: CheckedFunction;
  readonly calls: FunctionTarget[];
  readonly fills: string[];
  addsActions: boolean;
}

/** Gathers what the functions that set an object up do. */
export class SetUps {
  private readonly all: Deeds[] = [];
  private current!: Deeds;

  constructor(private readonly site: Site) {}

  enter(checked: CheckedFunction): void {
    this.current = { checked, calls: [], fills: [], addsActions: false };
    this.all.push(this.current);
  }

  noteCall(target: FunctionTarget): void {
    this.current.calls.push(target);
  }

  /** `#'::init` is made to be called. A closure of any other function is mostly kept for later. */
  noteClosure(target: FunctionTarget): void {
    if (target.route?.length) this.noteCall(target);
  }

  noteEfun({ name }: EfunCall | SimulEfunCall): void {
    if (name === "add_action") this.current.addsActions = true;
  }

  noteAssignment({ operator, target, value }: Assignment): void {
    if (operator || target.kind !== "global") return;
    const { kind, type } = value.kind === "type-check" ? value.operand : value;
    const isNew = kind === "array" || kind === "mapping" || kind === "empty-mapping" || kind === "efun-call";
    if (isNew && (type === "mapping" || isArrayType(type))) this.current.fills.push(target.name);
  }

  facts(): Mention<SetUp>[] {
    const found = this.all.filter(({ checked }) => SET_UPS.has(checked.name)).map((start) => this.withHelpers(start));
    const initialized = this.site.program.initializer ? this.current.fills : [];
    return found.map((deeds) => {
      const { name, span, body } = deeds.checked;
      const calls = this.definersOf(deeds.calls.filter((target) => target.name === name));
      const fills = deeds.fills.filter((each, at) => deeds.fills.indexOf(each) === at && !initialized.includes(each));
      const standsAlone = calls.length === 0 && body.some(({ kind }) => kind !== "return");
      const uses = standsAlone ? this.definersOf(found.flatMap(callsOfOtherNames)) : undefined;
      return this.site.mention({ name, calls, fills, addsActions: deeds.addsActions, uses }, span);
    });
  }

  /** What the program's own helpers do for a function counts too. */
  private withHelpers(start: Deeds): Deeds {
    const { scope } = this.site.program;
    const followed = [start];
    for (const { calls } of followed) {
      for (const { name, route } of calls) {
        const own = !route?.length && scope.ownFunction(name) && this.all.find(({ checked }) => checked.name === name);
        if (own && !followed.includes(own)) followed.push(own);
      }
    }
    return followed.reduce((sum, { calls, fills, addsActions }) => ({
      checked: start.checked,
      calls: sum.calls.concat(calls),
      fills: sum.fills.concat(fills),
      addsActions: sum.addsActions || addsActions,
    }));
  }

  /** The ancestors that define these functions. */
  private definersOf(targets: readonly FunctionTarget[]): string[] {
    const { scope } = this.site.program;
    const paths: string[] = [];
    for (const { name, route = [] } of targets) {
      const definer = scope.at(route).findFunction(name)?.program ?? scope.program;
      if (definer !== scope.program && !paths.includes(definer.path)) paths.push(definer.path);
    }
    return paths;
  }
}

const callsOfOtherNames = ({ checked, calls }: Deeds): FunctionTarget[] =>
  calls.filter(({ name }) => name !== checked.name);

import type { Sources } from "@lpcc/syntax";
import type { FlowFacts } from "../../analysis/index.ts";
import { forEachChild, forEachInFunction, type Node } from "../../checked/children.ts";
import type {
  Argument,
  CallOther,
  CheckedProgram,
  EfunCall,
  Expression,
  Local,
  SimulEfunCall,
  Statement,
} from "../../checked/index.ts";
import type { ProgramFacts } from "../facts.ts";
import { namedByCall } from "../named-by-calls.ts";
import { Flows } from "./flows.ts";
import { Locals } from "./locals.ts";
import { Needs } from "./needs.ts";
import { SetUps } from "./set-ups.ts";
import { Site } from "./site.ts";
import { Slips } from "./slips.ts";

/** Walks the program once. `flow` may be empty: the functions that need it are analysed on the way. */
export function gatherFacts(program: CheckedProgram, flow: FlowFacts, sources: Sources): ProgramFacts {
  const walk = new Walk(new Site(program, flow, sources));
  const { site, needs, flows, slips, setUps } = walk;
  const { functions, initializer } = program;
  for (const checked of initializer ? [...functions, initializer] : functions) {
    site.enter(checked);
    setUps.enter(checked);
    walk.locals.enter();
    slips.noteBody(checked.body, false);
    forEachInFunction(checked, walk.visit);
  }
  return {
    slips: slips.found,
    ...needs.facts(),
    ...flows.facts((path) => needs.isProbed(path)),
    setUps: setUps.facts(),
  };
}

class Walk {
  readonly needs: Needs;
  readonly flows: Flows;
  readonly slips: Slips;
  readonly locals: Locals;
  readonly setUps: SetUps;
  /** V8 puts an arrow function in a field among its old objects, where it would keep the whole tree alive for long. */
  readonly visit = this.visitNode.bind(this);

  constructor(readonly site: Site) {
    this.needs = new Needs(site);
    this.flows = new Flows(site);
    this.slips = new Slips(site);
    this.locals = new Locals(site, this.slips);
    this.setUps = new SetUps(site);
  }

  private visitNode(node: Node): void {
    const { kind } = node;
    if (kind === "string" || kind === "int" || kind === "global") return;
    const step = STEPS_BY_KIND.get(kind);
    if (step) step(node, this);
    else this.descend(node);
  }

  descend(node: Node): void {
    forEachChild(node, this.visit);
  }

  visitBody(body: readonly Statement[]): void {
    this.slips.noteBody(body);
    for (let index = 0; index < body.length; index++) this.visit(body[index]);
  }

  /** What one branch assigns is hidden from the next. It counts after the statement, so it is added to `later`. */
  visitBranch(body: readonly Statement[], later: Local[]): void {
    if (body.length === 0) return;
    const { assigned } = this.site;
    const start = assigned.length;
    this.visitBody(body);
    if (assigned.length === start) return;
    const own = assigned.splice(start);
    if (body[body.length - 1].kind !== "return") later.push(...own);
  }

  /** People hand the mudlib's functions a local that was never assigned on purpose, to leave an argument undefined. */
  visitArguments(args: readonly Argument[]): void {
    for (let index = 0; index < args.length; index++) {
      const node = args[index];
      if (node.kind === "local") this.locals.notePassed(node);
      else this.visit(node);
    }
  }

  /** Only the truth of the value counts. */
  visitTest(node: Expression): void {
    if (node.kind === "local") this.locals.noteTested(node);
    else this.visit(node);
  }

  visitTarget(target: Expression, value?: Expression): void {
    if (target.kind === "local") this.site.noteStore(target.local, value);
    else this.visit(target);
  }
}

/** As an argument, an index or a result, an int that is never assigned is just a way to write 0. */
const isPlainInt = (node: Argument): boolean => node.kind === "local" && node.type === "int";

function visitCall(call: CallOther | EfunCall | SimulEfunCall, walk: Walk): void {
  const named = namedByCall(call);
  if (named) {
    walk.needs.noteNamed(named);
    walk.flows.noteNamed(named);
    if (named.method) walk.locals.noteNeeded(named.object);
  }
  if (call.kind === "call-other") {
    walk.visit(call.object);
    walk.visit(call.name);
    walk.visitArguments(call.arguments);
    return;
  }
  walk.setUps.noteEfun(call);
  walk.flows.noteEfun(call, named);
  walk.needs.noteEfun(call);
  walk.slips.noteEfun(call);
  walk.locals.noteEfun(call);
  for (const node of call.arguments) if (!isPlainInt(node)) walk.visit(node);
  if (call.name === "destruct") walk.locals.noteDestruct(call.arguments[0]);
}

function visitPart(node: Node & { readonly object: Expression }, walk: Walk): void {
  walk.locals.noteNeeded(node.object);
  walk.descend(node);
}

type Step<Kind extends Node["kind"]> = (node: Node & { readonly kind: Kind }, walk: Walk) => void;

/** Each notes what a node shows, and visits its children. It is a table for the same reason as that of `forEachChild`. */
const STEPS: { readonly [Kind in Node["kind"]]?: Step<Kind> } = {
  expression: ({ expression }, walk) => walk.visit(expression),
  local: (node, { locals }) => locals.noteRead(node),
  "call-other": visitCall,
  "efun-call": visitCall,
  "simul-efun-call": visitCall,
  "function-call"(call, walk) {
    walk.setUps.noteCall(call.target);
    walk.flows.pass(call.target.name, call.arguments);
    walk.visitArguments(call.arguments);
  },
  "wildcard-call"(call, walk) {
    for (const target of call.targets) walk.setUps.noteCall(target);
    walk.descend(call);
  },
  "named-closure"(closure, walk) {
    if (closure.target.kind === "function") walk.setUps.noteClosure(closure.target.function);
    walk.descend(closure);
  },
  "function-literal"({ function: inner, context }, walk) {
    // A variable that is only captured may get its first value inside.
    for (const { value } of context) if (value.kind !== "local") walk.visit(value);
    walk.slips.noteBody(inner.body);
    forEachInFunction(inner, walk.visit);
  },
  scan(scan, walk) {
    walk.slips.noteScan(scan);
    for (const input of scan.arguments) walk.visit(input);
    for (const target of scan.targets) walk.visitTarget(target);
  },
  index({ object, key, position: { offset } }, walk) {
    walk.locals.noteNeeded(object);
    walk.visit(object);
    if (key) walk.visit(key);
    if (!isPlainInt(offset)) walk.visit(offset);
  },
  range: visitPart,
  member: visitPart,
  reference: ({ target }, walk) => walk.visitTarget(target),
  update: ({ target }, walk) => walk.visitTarget(target),
  mapping(node, walk) {
    walk.slips.noteKeys(node);
    walk.descend(node);
  },
  assign(node, walk) {
    walk.flows.store(node.target, "", node.value);
    walk.setUps.noteAssignment(node);
    walk.locals.noteAssignment(node);
    walk.visit(node.value);
    walk.visitTarget(node.target, node.value);
  },
  declare(node, walk) {
    if (node.isImplicit) return;
    walk.flows.noteDeclaration(node);
    walk.visit(node.value);
    walk.site.noteStore(node.local, node.value);
  },
  binary(node, walk) {
    walk.needs.noteComparison(node.steps[0]);
    walk.slips.noteBinary(node);
    walk.descend(node);
  },
  logical(node, walk) {
    walk.slips.noteChain(node);
    for (const operand of node.operands) walk.visitTest(operand);
  },
  unary: ({ operand }, walk) => walk.visitTest(operand),
  conditional({ test, whenTrue, whenFalse }, walk) {
    walk.slips.noteTest(test);
    walk.visitTest(test);
    walk.visit(whenTrue);
    walk.visit(whenFalse);
  },
  catch(node, walk) {
    walk.needs.openCatches++;
    walk.descend(node);
    walk.needs.openCatches--;
  },
  return({ value }, walk) {
    if (!value || isPlainInt(value)) return;
    walk.flows.noteReturn(value);
    walk.visit(value);
  },
  if(node, walk) {
    const later: Local[] = [];
    walk.slips.noteIf(node);
    for (const { test, body } of node.branches) {
      walk.slips.noteTest(test);
      walk.visitTest(test);
      walk.visitBranch(body, later);
    }
    walk.visitBranch(node.otherwise, later);
    for (const local of later) walk.site.noteStore(local);
  },
  switch({ value, clauses }, walk) {
    const later: Local[] = [];
    walk.visit(value);
    for (const { body } of clauses) walk.visitBranch(body, later);
    for (const local of later) walk.site.noteStore(local);
  },
  loop({ test, update, body }, walk) {
    if (test) {
      walk.slips.noteTest(test);
      walk.visitTest(test);
    }
    walk.visitBody(body);
    if (update) walk.visit(update);
  },
  foreach(node, walk) {
    const { source } = node;
    walk.flows.noteForeach(node);
    if (source.kind === "collection") walk.locals.noteNeeded(source.collection);
    for (const part of source.kind === "range" ? [source.from, source.to] : [source.collection]) walk.visit(part);
    for (const { variable } of node.targets) walk.visitTarget(variable);
    walk.visitBody(node.body);
  },
};

const STEPS_BY_KIND = new Map(Object.entries(STEPS)) as ReadonlyMap<string, Step<Node["kind"]>>;

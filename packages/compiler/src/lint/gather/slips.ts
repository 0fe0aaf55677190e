import type { LpcType } from "@lpcc/dialects/types";
import type { Span } from "@lpcc/syntax";
import { isComparison } from "../../analysis/index.ts";
import { mayFinish } from "../../check/statements/flow.ts";
import type { Node } from "../../checked/children.ts";
import type {
  Argument,
  Assignment,
  Binary,
  CheckedFunction,
  Expression,
  Local,
  LocalVariable,
  MappingLiteral,
  Statement,
} from "../../checked/index.ts";
import type { Mention, Warning } from "../facts.ts";
import type { NamedByCall } from "../named-by-calls.ts";
import { printFormatFault, scanFormatFault } from "./formats.ts";
import type { Site } from "./site.ts";
import { assignmentAsTest, constantChain, constantComparison, emptyIf, isSameVariable, misplacedNot } from "./tests.ts";

/** These fail, or act on another object, when they are given the 0 that a destructed object has become. */
const OBJECT_TAKERS = new Set([
  "environment",
  "file_name",
  "object_name",
  "all_inventory",
  "move_object",
  "tell_object",
]);

const STARTS_AS_ZERO: ReadonlySet<LpcType> = new Set(["int", "float", "mixed"]);

/** Finds the mistakes that show within one function. */
export class Slips {
  readonly found: Mention<Warning>[] = [];
  /** The locals to say no more about: they have had a warning, or the code has looked whether they still hold an object. */
  private readonly settled = new Set<Local>();
  private current: CheckedFunction | undefined;

  constructor(private readonly site: Site) {}

  enter(checked: CheckedFunction): void {
    this.current = checked;
    this.noteBody(checked.body, false);
  }

  note(node: Node, named: NamedByCall | undefined): void {
    const { site } = this;
    if (named?.method) this.noteNeeded(named.object);
    switch (node.kind) {
      case "local":
        if (site.flow.followsDestruct(node)) this.settled.add(node.local);
        break;
      case "efun-call":
        if (node.name === "sprintf" || node.name === "printf") this.report(printFormatFault(node.arguments), node.span);
        else if (OBJECT_TAKERS.has(node.name)) this.noteNeeded(node.arguments[0]);
        break;
      case "scan":
        if (node.name === "sscanf") this.report(scanFormatFault(node.arguments[1], node.targets), node.span);
        break;
      case "index":
      case "range":
      case "member":
        this.noteNeeded(node.object);
        break;
      case "mapping":
        this.noteKeys(node);
        break;
      case "assign":
        if (node.operator === "+" && !STARTS_AS_ZERO.has(node.target.type)) this.noteNeeded(node.target);
        break;
      case "binary":
        this.report(misplacedNot(node, site) ?? constantComparison(node, site), node.span);
        this.noteOperands(node);
        break;
      case "logical":
        this.report(constantChain(node, site), node.span);
        break;
      case "conditional":
        this.noteTest(node.test);
        break;
      case "if":
        for (const { test, body } of node.branches) {
          this.noteTest(test);
          this.noteBody(body);
        }
        this.noteBody(node.otherwise);
        this.report(emptyIf(node, site), node.branches[node.branches.length - 1].test.span);
        break;
      case "loop":
        if (node.test) this.noteTest(node.test);
        this.noteBody(node.body);
        break;
      case "foreach":
        if (node.source.kind === "collection") this.noteNeeded(node.source.collection);
        this.noteBody(node.body);
        break;
      case "switch":
        for (const { body } of node.clauses) this.noteBody(body);
        break;
    }
  }

  noteBody(body: readonly Statement[], isNested = true): void {
    body.forEach((statement, index) => {
      if (statement.kind !== "expression" || statement.expression.kind !== "assign") return;
      this.noteSelfAssignment(
        statement.expression,
        (isNested && body.length === 1) || body[index + 1]?.kind === "loop",
      );
    });
    this.noteDeadCode(body);
  }

  /** Code after a test of a constant is switched off on purpose, so only code after a jump is reported. */
  private noteDeadCode(body: readonly Statement[]): void {
    const { flow } = this.site;
    if (body.length < 2 || flow.isReached(body[body.length - 1])) return;
    const end = body.findIndex((statement) => !flow.isReached(statement));
    if (end === 0 || mayFinish([body[end - 1]])) return;
    const rest = body.slice(end);
    // A `return` in front of a whole stretch of code was put there to switch it off.
    if (body[end - 1].kind === "return" && (rest.length > 2 || rest.some(isCompound))) return;
    const dead = rest.find(doesWork);
    const help =
      body[end - 1].kind === "break" ? { help: "If it has a case label, an earlier one has that value." } : {};
    if (dead) this.report({ code: "dead-code", message: "This code is never reached", ...help }, dead.span);
  }

  private report(warning: Warning | undefined, span: Span): void {
    if (warning) this.found.push(this.site.mention(warning, span));
  }

  private noteTest(test: Expression): void {
    this.report(assignmentAsTest(test, this.site), test.span);
  }

  private noteKeys({ entries }: MappingLiteral): void {
    const { site } = this;
    const earlier = new Map<string | number, readonly Expression[]>();
    for (const { key, values } of entries) {
      const constant = key.kind === "float" ? undefined : site.constantOf(key);
      if (constant === undefined) continue;
      const isSame = (value: Expression, index: number): boolean =>
        site.sourceOf(value) === site.sourceOf(values[index]);
      if (earlier.get(constant)?.every(isSame) === false) {
        const message = `The key ${JSON.stringify(constant)} is already in this mapping, so one value is lost`;
        this.report({ code: "repeated-key", message }, key.span);
      }
      earlier.set(constant, values);
    }
  }

  /** People assign a variable to itself to use a parameter, or to fill the body of an `if` or the start of a `for`. */
  private noteSelfAssignment({ target, operator, value, span }: Assignment, mayBeFiller: boolean): void {
    const source = value.kind === "type-check" ? value.operand : value;
    if (operator || !isSameVariable(target, source) || (target.kind !== "local" && target.kind !== "global")) return;
    const name = target.kind === "local" ? target.local.name : target.name;
    const hidesGlobal = target.kind === "local" && this.site.program.scope.findVariable(name) !== undefined;
    if (!hidesGlobal && (mayBeFiller || (target.kind === "local" && target.local.role === "parameter"))) return;
    const help = hidesGlobal ? { help: "The local hides the global variable of that name." } : {};
    this.report({ code: "self-assignment", message: `'${name}' is assigned to itself`, ...help }, span);
  }

  /** An int that starts as 0 is a fine start for a sum, so an operand counts only if nothing ever assigns it. */
  private noteOperands({ first, steps }: Binary): void {
    if (isComparison(steps[0].operator)) return;
    for (let index = -1; index < steps.length; index++) {
      const operand = index < 0 ? first : steps[index].operand;
      if (operand.kind !== "local" || !this.isUnassigned(operand) || !this.current?.locals.includes(operand.local))
        continue;
      if (!this.site.flow.usageOf(this.current).changed.has(operand.local)) this.noteNeeded(operand);
    }
  }

  private isUnassigned(node: LocalVariable): boolean {
    return this.site.flow.isAssigned(node) === false;
  }

  /** The node stands where a 0 is of no use. */
  private noteNeeded(node: Argument | undefined): void {
    if (node?.kind !== "local" || this.settled.has(node.local)) return;
    const { name } = node.local;
    if (this.isUnassigned(node)) {
      this.report(
        { code: "unassigned-local", message: `'${name}' is used before anything is assigned to it` },
        node.span,
      );
    } else if (this.site.flow.followsDestruct(node)) {
      this.report({ code: "use-after-destruct", message: `'${name}' has been destructed, so it is 0 here` }, node.span);
    } else return;
    this.settled.add(node.local);
  }
}

const isCompound = ({ kind }: Statement): boolean => ["if", "loop", "foreach", "switch"].includes(kind);

/** People write a `break` or a `return` after a jump to be safe, and it loses nothing. */
function doesWork(statement: Statement): boolean {
  return statement.kind === "declare" ? !statement.isImplicit : mayFinish([statement]);
}

import type { Span } from "@lpcc/syntax";
import { isSameVariable } from "../../analysis/index.ts";
import { mayFinish } from "../../check/statements/flow.ts";
import type {
  Assignment,
  Binary,
  EfunCall,
  Expression,
  If,
  Logical,
  MappingLiteral,
  Scan,
  SimulEfunCall,
  Statement,
} from "../../checked/index.ts";
import type { Mention, Warning } from "../facts.ts";
import { printFormatFault, scanFormatFault } from "./formats.ts";
import type { Site } from "./site.ts";
import { assignmentAsTest, closureAsTest, constantChain, constantComparison, emptyIf, misplacedNot } from "./tests.ts";

/** Finds the mistakes that show within one function. */
export class Slips {
  readonly found: Mention<Warning>[] = [];

  constructor(private readonly site: Site) {}

  report(warning: Warning | undefined, span: Span): void {
    if (warning) this.found.push(this.site.mention(warning, span));
  }

  noteEfun({ kind, name, arguments: args, span }: EfunCall | SimulEfunCall): void {
    if (kind === "efun-call" && (name === "sprintf" || name === "printf")) this.report(printFormatFault(args), span);
  }

  noteScan({ name, arguments: args, targets, span }: Scan): void {
    if (name === "sscanf") this.report(scanFormatFault(args[1], targets), span);
  }

  noteBinary(node: Binary): void {
    this.report(misplacedNot(node) ?? constantComparison(node, this.site), node.span);
  }

  noteChain(node: Logical): void {
    this.report(constantChain(node), node.span);
  }

  noteTest(test: Expression): void {
    this.report(assignmentAsTest(test, this.site) ?? closureAsTest(test), test.span);
  }

  noteIf(node: If): void {
    this.report(emptyIf(node, this.site), node.branches[node.branches.length - 1].test.span);
  }

  noteBody(body: readonly Statement[], isNested = true): void {
    for (let index = 0; index < body.length; index++) {
      const statement = body[index];
      if (statement.kind === "expression" && statement.expression.kind === "assign") {
        const mayBeFiller = (isNested && body.length === 1) || body.at(index + 1)?.kind === "loop";
        this.noteSelfAssignment(statement.expression, mayBeFiller);
      } else if (index + 1 < body.length && !mayFinish([statement])) {
        this.noteDeadCode(statement, body.slice(index + 1), isNested);
        return;
      }
    }
  }

  private noteDeadCode(jump: Statement, rest: readonly Statement[], isNested: boolean): void {
    const { site } = this;
    const dead = rest.find(doesWork);
    // A `return` that was put there to switch code off stands before a whole stretch, or has no other purpose.
    const isSwitch = jump.kind === "return" && (rest.length > 2 || rest.some(isCompound) || !(isNested || jump.value));
    if (!dead || isSwitch || !site.flow().isReached(jump)) return;
    // With other settings, the preprocessor would take the jump away, or put a test before its bare block.
    const between = site.textBetween(jump.span, dead.span) ?? "";
    if (/^\s*#\s*(?:if|el|endif)/m.test(between) || (jump.kind === "return" && /^\s*}/.test(between))) return;
    const help = jump.kind === "break" ? { help: "If it has a case label, an earlier one has that value." } : {};
    this.report({ code: "dead-code", message: "This code is never reached", ...help }, dead.span);
  }

  noteKeys({ entries }: MappingLiteral): void {
    if (entries.length < 2) return;
    const { site } = this;
    const earlier = new Map<string | number, readonly Expression[]>();
    for (const { key, values } of entries) {
      const constant = site.constantOf(key);
      if (constant === undefined) continue;
      if (earlier.get(constant)?.some((value, index) => site.sourceOf(value) !== site.sourceOf(values[index]))) {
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
}

const isCompound = ({ kind }: Statement): boolean => ["if", "loop", "foreach", "switch"].includes(kind);

/** People write a `break` or a `return` after a jump to be safe, and it loses nothing. */
function doesWork(statement: Statement): boolean {
  return statement.kind === "declare" ? !statement.isImplicit : mayFinish([statement]);
}

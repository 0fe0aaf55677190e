import { isArrayType, isStructType, type LpcType, membersOf, overlaps, unionOf } from "@lpcc/dialects/types";
import type { ast } from "@lpcc/syntax";
import type { Expression, ForeachSource, ForeachTarget, Statement } from "../../checked/index.ts";
import type { Checker } from "../checker.ts";
import { initialValueOf } from "../expressions/assignments.ts";
import { checkTyped, checkValue } from "../expressions/index.ts";
import { checkVariable } from "../expressions/variables.ts";
import { misplaced, notAssignable } from "../findings/structure.ts";
import { badValue } from "../findings/types.ts";
import { localNode } from "../function-scope.ts";
import { resolveVariableType } from "../type-names.ts";
import { checkLoopBody, leaveBlock } from "./index.ts";
import { declareLocal } from "./locals.ts";

export function checkForeach(node: ast.Foreach, out: Statement[], checker: Checker): void {
  const source: ForeachSource =
    node.last === undefined
      ? { kind: "collection", collection: checkValue(node.source, checker) }
      : {
          kind: "range",
          from: checkTyped(node.source, "int", "The start of the range", checker),
          to: checkTyped(node.last, "int", "The end of the range", checker),
        };
  checker.scope.enterBlock();
  const targets = node.variables.flatMap((variable) => checkTarget(variable, source, out, checker) ?? []);
  const [key] = node.variables;
  if (node.variables.length > 1 && key.byReference) checker.report(misplaced(key.name.span, "ref", "on the value"));
  if (checker.traits.checksForeachTypes && targets.length > 0) checkTypes(targets[0].variable, source, checker);
  out.push({ kind: "foreach", span: node.span, targets, source, body: checkLoopBody(node.body, checker) });
  leaveBlock(node.span, checker);
}

function checkTarget(
  { name, type: typeNode, byReference }: ast.ForeachVariable,
  source: ForeachSource,
  out: Statement[],
  checker: Checker,
): ForeachTarget | undefined {
  let variable: Expression;
  if (typeNode === undefined) variable = checkVariable(name, "write", checker);
  else {
    const local = declareLocal(name, resolveVariableType(typeNode, name, checker), byReference, checker);
    // The loop needs its variables even where the body does not, so they never count as unused.
    local.read = local.written = local.mentioned = true;
    variable = localNode(local, name.span);
    if (checker.traits.locals === "fresh") {
      out.push({
        kind: "declare",
        span: name.span,
        local,
        value: initialValueOf(local.type, name.span),
        isImplicit: true,
      });
    }
  }
  if (variable.kind !== "local" && variable.kind !== "global") {
    if (variable.kind !== "invalid") checker.report(notAssignable(name.span));
    return undefined;
  }
  const checks =
    source.kind === "collection" && variable.type !== "mixed" && checker.pragmas.isOn("rtt_checks", name.span);
  return { variable, checkedType: checks ? variable.type : undefined };
}

function checkTypes(target: Expression, source: ForeachSource, checker: Checker): void {
  const values = source.kind === "range" ? "int" : valuesOf(source.collection);
  if (values === "void" && source.kind === "collection") {
    const { span, type } = source.collection;
    checker.reportModern(badValue(span, "The source of foreach", "something with elements", checker.show(type)));
  } else if (!overlaps(values, target.type)) {
    checker.reportModern(badValue(target.span, "The loop variable", checker.show(values), checker.show(target.type)));
  }
}

/** What a loop over a value gives its first variable; `void` if there is nothing to loop over. */
function valuesOf(collection: Expression): LpcType {
  let values: LpcType = "void";
  for (const type of membersOf(collection.type)) {
    if (type === "mixed" || type === "mapping" || type === "coroutine" || type === "struct" || isStructType(type)) {
      return "mixed";
    }
    if (isArrayType(type)) values = unionOf(values, type.element);
    else if (type === "string" || type === "bytes" || (type === "int" && collection.kind !== "reference")) {
      values = unionOf(values, "int");
    }
  }
  return values;
}

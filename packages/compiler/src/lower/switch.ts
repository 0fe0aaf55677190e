import type * as t from "@babel/types";
import { Kind } from "../analysis/index.ts";
import type { Switch, SwitchLabel } from "../checked/index.ts";
import { lowerOperand } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { lowerStatements } from "./statements.ts";

// switch (n) { case 1..9: ... }  =>  switch ($rangeStart($intLabel(n), $ranges)) { case 1: ... }
export function lowerSwitch({ value, clauses }: Switch, context: FunctionContext): js.Statement {
  const labels = clauses.map(({ label }) => label);
  const subject = lowerOperand(value, context);
  const helper = labels.some(({ kind }) => kind === "bytes")
    ? "bytesLabel"
    : labels.some(({ kind }) => kind === "string")
      ? "stringLabel"
      : "intLabel";
  const { kinds } = subject.fact;
  const isProven = (helper === "intLabel" && kinds === Kind.int) || (helper === "stringLabel" && kinds === Kind.string);
  let discriminant = isProven ? subject.node : context.call(helper, subject.node);
  const ranges = labels.filter((label) => label.kind === "range").sort((a, b) => (a.from < b.from ? -1 : 1));
  if (ranges.length > 0) {
    const bounds = ranges.flatMap(({ from, to }) => [from, to]);
    discriminant = context.call(
      "rangeStart",
      discriminant,
      context.module.constant(`ranges ${bounds}`, "$ranges$list", "ranges", bounds),
    );
  }
  const cases = context.inTurn(clauses, ({ label, body }, index): t.SwitchCase => {
    const counted = context.module.branchCounter(value.span, index).map((counter) => js.statement(counter));
    return {
      type: "SwitchCase",
      test: caseTest(label, context),
      consequent: [...counted, ...lowerStatements(body, context)],
    };
  });
  return { type: "SwitchStatement", discriminant, cases };
}

function caseTest(label: SwitchLabel, context: FunctionContext): js.Expression | null {
  switch (label.kind) {
    case "default":
      return null;
    case "int":
      return js.number(label.value);
    case "range":
      return js.number(label.from);
    case "string":
      return context.module.string(label.value);
    case "bytes":
      return js.string(label.value.join());
  }
}

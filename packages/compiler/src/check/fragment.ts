import type { ast, Parsed } from "@lpcc/syntax";
import type { CheckedFunction, Statement } from "../checked/index.ts";
import { Checker } from "./checker.ts";
import { checkValue } from "./expressions/index.ts";
import { redeclaration } from "./findings/names.ts";
import { FunctionScope, newVariable } from "./function-scope.ts";
import type { CheckHost, FragmentEnvironment, Verdict } from "./host.ts";
import { verdictOf } from "./program.ts";
import { checkStatements } from "./statements/index.ts";

/** Checks a lone expression or block as the body of a function. Its routes start at `environment.scope`. */
export function checkFragment(
  parsed: Parsed<ast.Expression | ast.Block | undefined>,
  host: CheckHost,
  environment: FragmentEnvironment,
): Verdict<CheckedFunction> {
  const { tree } = parsed;
  if (!parsed.complete) return { checked: undefined, diagnostics: [] };
  const checker = new Checker(parsed, host, { fragment: environment });
  const { async } = environment;
  const span = tree?.span ?? 0;
  const scope = new FunctionScope({ outerLocals: "none", returnType: "mixed", async });
  const parameters = environment.parameters.map((text) => {
    if (scope.findOwn(text)) checker.report(redeclaration({ text, span }, "parameter", undefined));
    const local = newVariable({ text, span }, "mixed", "parameter");
    scope.show(local);
    return { local, defaultValue: undefined, rest: false };
  });
  const body = checker.within(scope, true, (): Statement[] =>
    tree?.kind === "Block"
      ? checkStatements(tree.statements, checker)
      : [{ kind: "return", span, value: tree && checkValue(tree, checker) }],
  );
  const { locals } = scope;
  return verdictOf<CheckedFunction>(
    { name: "<string>", span, returnType: "mixed", parameters, locals, body, async, runtimeTypeChecks: undefined },
    checker,
  );
}

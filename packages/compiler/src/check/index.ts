import type { ast, Parsed } from "@lpcc/syntax";
import type { CheckedFunction, CheckedProgram } from "../checked/index.ts";
import type { CheckHost, CheckResult, FragmentEnvironment } from "./host.ts";

export type * from "./host.ts";

export declare function check(parsed: Parsed<ast.Program>, host: CheckHost): CheckResult<CheckedProgram>;

/** Checks a lone expression or block as the body of a function. Its routes start at `environment.scope`. */
export declare function checkFragment(
  parsed: Parsed<ast.Expression | ast.Block | undefined>,
  host: CheckHost,
  environment: FragmentEnvironment,
): CheckResult<CheckedFunction>;

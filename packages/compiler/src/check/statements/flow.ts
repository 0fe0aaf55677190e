import type { Statement } from "../../checked/index.ts";

const NEVER_RETURN = new Set(["raise_error", "throw"]);

/** Whether control can run off the end of these statements. Like the driver, it takes every loop to end. */
export function mayFinish(statements: readonly Statement[]): boolean {
  return statements.every((statement) => {
    switch (statement.kind) {
      case "return":
      case "break":
      case "continue":
        return false;
      case "expression":
        return statement.expression.kind !== "efun-call" || !NEVER_RETURN.has(statement.expression.name);
      case "if":
        return mayFinish(statement.otherwise) || statement.branches.some(({ body }) => mayFinish(body));
      case "loop":
        return (
          statement.testsFirst ||
          mayFinish(statement.body) ||
          mayJump(statement.body, "break") ||
          mayJump(statement.body, "continue")
        );
      case "switch":
        return (
          !statement.clauses.some(({ label }) => label.kind === "default") ||
          statement.clauses.some(({ body }) => mayJump(body, "break")) ||
          mayFinish(statement.clauses[statement.clauses.length - 1].body)
        );
      default:
        return true;
    }
  });
}

/** Whether the statements hold a `break` or `continue` that leaves them. */
function mayJump(statements: readonly Statement[], jump: "break" | "continue"): boolean {
  return statements.some((statement) => {
    if (statement.kind === "if") {
      return mayJump(statement.otherwise, jump) || statement.branches.some(({ body }) => mayJump(body, jump));
    }
    if (statement.kind === "switch") {
      return jump === "continue" && statement.clauses.some(({ body }) => mayJump(body, jump));
    }
    return statement.kind === jump;
  });
}

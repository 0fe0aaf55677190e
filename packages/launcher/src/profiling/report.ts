import type { Execution } from "./executions.ts";
import type { FunctionCost } from "./functions.ts";

const MOST_ROWS = 15;
const COLUMN_WIDTH = 10;

/** Times are in milliseconds. */
export interface ExecutionTotals {
  readonly count: number;
  readonly total: number;
  readonly longest: number;
}

export function describeSlow({ label, isCommand, object, milliseconds, loadingMilliseconds }: Execution): string {
  const name = object ? `/${object.name}` : "the driver";
  const loading = loadingMilliseconds >= 1 ? `, ${Math.round(loadingMilliseconds)} of them loading programs` : "";
  return `slow: ${isCommand ? `${label} of` : "a call in"} ${name} took ${Math.round(milliseconds)} ms${loading}`;
}

export function costliestFunctions(costs: ReadonlyMap<string, FunctionCost>): string {
  const rows = [...costs].sort(([, left], [, right]) => right.own - left.own);
  return table(
    ["own ms", "total ms", "function"],
    rows.map(([name, { own, total }]) => [own.toFixed(1), total.toFixed(1), name]),
  );
}

export function costliestExecutions(totals: ReadonlyMap<string, ExecutionTotals>): string {
  const rows = [...totals].sort(([, left], [, right]) => right.total - left.total);
  return table(
    ["total ms", "longest", "times", "command, or object called"],
    rows.map(([label, { total, longest, count }]) => [total.toFixed(1), longest.toFixed(1), `${count}`, label]),
  );
}

/** The last column is text, and the others are numbers. */
function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    cells.map((cell, index) => (index < cells.length - 1 ? cell.padStart(COLUMN_WIDTH) : `  ${cell}`)).join("");
  return [heading, ...rows.slice(0, MOST_ROWS)].map(line).join("\n");
}

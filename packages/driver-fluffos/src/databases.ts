import { Handles } from "@lpcc/data/databases";
import type { Database, DatabaseTarget, SqlResult } from "@lpcc/host";

export type Engine = DatabaseTarget["engine"];

/** By the numbers of `__USE_MYSQL__`, `__USE_SQLITE3__` and `__USE_POSTGRES__`. */
export const ENGINES = new Map<number, Engine>([
  [1, "mysql"],
  [2, "sqlite"],
  [3, "postgres"],
]);

export const DEFAULT_ENGINE: Engine = "sqlite";

export interface OpenDatabase {
  readonly engine: Engine;
  readonly database: Database;
  /** Of the last statement, if that succeeded. */
  result?: SqlResult;
}

export class Databases extends Handles<OpenDatabase> {}

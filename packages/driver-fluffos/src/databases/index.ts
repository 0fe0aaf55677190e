import { Handles } from "@lpcc/data/databases";
import type { Database, SqlResult } from "@lpcc/host";
import type { Engine } from "./engines.ts";

export interface OpenDatabase {
  readonly engine: Engine;
  readonly database: Database;
  /** Of the last statement, if that succeeded. */
  result?: SqlResult;
}

export class Databases extends Handles<OpenDatabase> {}
export { configuredEngine, engineMacros } from "./engines.ts";

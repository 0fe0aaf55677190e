import {
  attempt,
  type Clock,
  type Database,
  HostError,
  type SqlResult,
  type SqlValue,
  sqlStatements,
  sqlWords,
} from "@lpcc/host";
import { type Cell, connectToSqlite, type SqliteConnection } from "./sqlite-library.ts";
import { prepareWithQuotedStrings, TIME_CHECK, withPlainParameters, withTimeChecks } from "./sqlite-rewrites.ts";

const TIME_LIMIT_MS = 10_000;
const MAX_ROWS = 1_000_000;

export class SqliteDatabase implements Database {
  private readonly connection: SqliteConnection;
  private readonly clock: Clock;
  private readonly onClose: () => void;
  private deadline = 0;
  private isClosed = false;

  /** `file` is a path of the machine, or `:memory:`. */
  constructor(file: string, clock: Clock, onClose: () => void = () => {}) {
    this.clock = clock;
    this.onClose = onClose;
    this.connection = withSqlErrors(() => connectToSqlite(file));
    this.connection.defineFunction(TIME_CHECK, () => {
      this.checkTime();
      return 1;
    });
  }

  query(sql: string, parameters: readonly SqlValue[] = []): SqlResult {
    return this.run(sqlStatements(sql).slice(0, 1), parameters.map(toCell));
  }

  queryAll(sql: string): SqlResult {
    return this.run(sqlStatements(sql), []);
  }

  queryLater(sql: string, done: (result: SqlResult | HostError) => void): void {
    const result = attempt(() => this.queryAll(sql));
    this.clock.after(0, () => done(result));
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.onClose();
    withSqlErrors(() => this.connection.close());
  }

  /** Gives the rows of all the statements, under the column names of the first that has any. */
  private run(statements: readonly string[][], parameters: readonly Cell[]): SqlResult {
    if (statements.some(namesOtherFiles)) throw new HostError("EACCES", "not authorized: SQL may not name other files");
    this.deadline = performance.now() + TIME_LIMIT_MS;
    let columns: readonly string[] = [];
    const rows: SqlValue[][] = [];
    withSqlErrors(() => {
      for (const written of statements) {
        const { tokens, values } = withPlainParameters(written, parameters);
        const statement = prepareWithQuotedStrings(this.connection, withTimeChecks(tokens));
        if (columns.length === 0) columns = statement.columns;
        for (const row of statement.run(values)) {
          if (rows.push(row.map(toSqlValue)) > MAX_ROWS) {
            throw new HostError("E2BIG", `the result has over ${MAX_ROWS} rows`);
          }
          this.checkTime();
        }
      }
    });
    return { columns, rows };
  }

  private checkTime(): void {
    if (performance.now() < this.deadline) return;
    throw new HostError("ETIMEDOUT", `interrupted: the statement ran for over ${TIME_LIMIT_MS / 1000} seconds`);
  }
}

function namesOtherFiles(tokens: readonly string[]): boolean {
  const verb = tokens[0].toLowerCase();
  if (verb === "vacuum") return sqlWords(tokens).some((word) => word.toLowerCase() === "into");
  if (verb === "pragma" || verb === "explain") return sqlWords(tokens).some((token) => /_store_directory/i.test(token));
  return verb === "attach";
}

function toCell(value: SqlValue): Cell {
  if (typeof value === "number") return BigInt(value);
  return typeof value === "object" && value !== null && "float" in value ? value.float : value;
}

function toSqlValue(cell: Cell): SqlValue {
  if (typeof cell === "number") return { float: cell };
  // A Buffer's slice() shares its bytes, where a plain array's copies them.
  return typeof cell === "object" && cell !== null ? new Uint8Array(cell) : cell;
}

function withSqlErrors<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw error instanceof HostError ? error : new HostError("ESQL", (error as Error).message);
  }
}

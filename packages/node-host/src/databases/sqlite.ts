import fs from "node:fs";
import { attempt, type Clock, type Database, HostError, type SqlResult, type SqlValue, sqlKeywords } from "@lpcc/host";
import type { Database as Engine, SQLiteValue, Statement } from "node-sqlite3-wasm";
import { sqlite } from "../libraries.cjs";

const STATEMENT_TIME_LIMIT_MS = 10_000;
const MAX_ROWS = 1_000_000;
const NO_RESULT: SqlResult = { columns: [], rows: [], changedRows: 0, insertedId: 0, status: "" };

/** The library gives a row as an object, which loses the order of columns and those that share a name. */
interface PositionalStatement extends Statement {
  _getColumnNames(): string[];
}

export class SqliteDatabase implements Database {
  private readonly file: string;
  private readonly clock: Clock;
  private readonly onClose: () => void;
  private engine: Engine | undefined;
  private isClosed = false;

  /** `file` is a path of the machine, or `:memory:`. */
  constructor(file: string, clock: Clock, onClose: () => void = () => {}) {
    this.file = file;
    this.clock = clock;
    this.onClose = onClose;
    this.open();
  }

  query(sql: string, parameters: readonly SqlValue[] = []): SqlResult {
    const values = parameters.map((value) => (isFloat(value) ? value.float : value));
    return this.guarded(sql, (engine, statements) => run(engine, sql, statements[0]?.[0], values));
  }

  queryAll(sql: string): SqlResult {
    return this.guarded(sql, (engine, statements) => {
      if (statements.length < 2) return run(engine, sql, statements[0]?.[0], []);
      engine.exec(sql);
      return NO_RESULT;
    });
  }

  queryLater(sql: string, done: (result: SqlResult | HostError) => void): void {
    const result = attempt(() => this.queryAll(sql));
    this.clock.after(0, () => done(result));
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.onClose();
    withSqlErrors(() => this.engine?.close());
  }

  private guarded(sql: string, work: (engine: Engine, statements: string[][]) => SqlResult): SqlResult {
    const statements = sqlKeywords(sql)
      .join(" ")
      .split(";")
      .filter((part) => part.trim() !== "")
      .map((part) => part.trim().split(" "));
    if (statements.some((words) => words[0] === "attach" || (words[0] === "vacuum" && words.includes("into")))) {
      throw new HostError("EACCES", "not authorized: SQL may not name other files");
    }
    const engine = this.open();
    const outcome = withSqlErrors(() => this.clock.within(STATEMENT_TIME_LIMIT_MS, () => work(engine, statements)));
    if (outcome) return outcome.value;
    // The engine was stopped in mid-step, and cannot be trusted to go on.
    this.engine = undefined;
    recover(this.file);
    throw new HostError(
      "ETIMEDOUT",
      `interrupted: the statement ran for over ${STATEMENT_TIME_LIMIT_MS / 1000} seconds`,
    );
  }

  private open(): Engine {
    const { Database } = sqlite();
    try {
      this.engine ??= new Database(this.file);
    } catch {
      throw new HostError("ENOENT", "unable to open database file");
    }
    return this.engine;
  }
}

/** Undoes what an engine that was stopped has left: its lock, which is a folder, and half a transaction. */
export function recover(file: string): void {
  const lock = `${file}.lock`;
  if (fs.statSync(lock, { throwIfNoEntry: false })?.isDirectory()) fs.rmdirSync(lock);
  if (!fs.existsSync(`${file}-journal`)) return;
  // SQLite plays a journal back unless a writer holds the lock, and the library takes its own lock for a writer's.
  const { accessSync } = fs;
  fs.accessSync = (path, mode) => accessSync(path === lock ? "" : path, mode);
  try {
    withSqlErrors(() => {
      const engine = new (sqlite().Database)(file);
      try {
        engine.exec("PRAGMA schema_version");
      } finally {
        engine.close();
      }
    });
  } finally {
    fs.accessSync = accessSync;
  }
}

function run(engine: Engine, sql: string, verb: string | undefined, values: SQLiteValue[]): SqlResult {
  if (verb === undefined) return NO_RESULT;
  const { columns, rows } = using(engine.prepare(sql), (statement) => {
    const columns = statement._getColumnNames();
    const typed = ["select", "with", "values"].includes(verb)
      ? prepareWithTypes(engine, sql, columns.length)
      : undefined;
    if (!typed)
      return { columns, rows: readRows(statement, values).map((row) => row.map((value) => toSqlValue(value))) };
    const rows = using(typed, (query) => readRows(query, values));
    return {
      columns,
      rows: rows.map((row) => columns.map((_, at) => toSqlValue(row[at], row[columns.length + at] === 1))),
    };
  });
  const [[changedRows, insertedId]] = using(engine.prepare("SELECT changes(), last_insert_rowid()"), readRows);
  return {
    columns,
    rows,
    changedRows: Number(changedRows),
    insertedId: insertedId as number | bigint,
    status: verb.toUpperCase(),
  };
}

/** A JavaScript number cannot tell 2.0 from 2, so a query is wrapped in one that also asks which columns are floats. */
function prepareWithTypes(engine: Engine, sql: string, width: number): Statement | undefined {
  const names = Array.from({ length: width }, (_, at) => `c${at}`);
  const tests = names.map((name) => `typeof(${name}) = 'real'`);
  try {
    return engine.prepare(
      `WITH lpcc_rows(${names}) AS (${sql.trimEnd().replace(/;$/, "")}\n) SELECT *, ${tests} FROM lpcc_rows`,
    );
  } catch {
    return undefined;
  }
}

function readRows(statement: PositionalStatement, values: SQLiteValue[] = []): SQLiteValue[][] {
  const positions = statement._getColumnNames().map((_, at) => String(at));
  statement._getColumnNames = () => positions;
  const rows: SQLiteValue[][] = [];
  for (const row of statement.iterate(values)) {
    if (rows.push(Object.values(row)) > MAX_ROWS) throw new HostError("E2BIG", `the result has over ${MAX_ROWS} rows`);
  }
  return rows;
}

function using<T>(statement: Statement, use: (statement: PositionalStatement) => T): T {
  try {
    return use(statement as PositionalStatement);
  } finally {
    statement.finalize();
  }
}

function toSqlValue(value: SQLiteValue, isReal = false): SqlValue {
  return typeof value === "number" && (isReal || !Number.isSafeInteger(value)) ? { float: value } : value;
}

function isFloat(value: SqlValue): value is { readonly float: number } {
  return typeof value === "object" && value !== null && "float" in value;
}

function withSqlErrors<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw error instanceof sqlite().SQLite3Error ? new HostError("ESQL", error.message) : error;
  }
}

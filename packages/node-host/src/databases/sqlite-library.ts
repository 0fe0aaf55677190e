import { createRequire } from "node:module";
import { HostError } from "@lpcc/host";
import { findPackage } from "./packages.ts";

/** An integer is a bigint and a float is a number, in both directions. */
export type Cell = null | bigint | number | string | Uint8Array;

/** The part of SQLite that lpcc uses, set up as the C drivers have it. */
export interface SqliteConnection {
  /** Compiles one statement, whose parameters are all written `?`. */
  prepare(sql: string): SqliteStatement;
  defineFunction(name: string, body: () => Cell): void;
  close(): void;
}

export interface SqliteStatement {
  readonly columns: readonly string[];
  run(values: readonly Cell[]): Iterable<Cell[]>;
}

/** What `node:sqlite` and better-sqlite3 have in common. */
interface LibraryDatabase<Statement> {
  prepare(sql: string): Statement & { columns(): { name: string }[]; iterate(...values: Cell[]): Iterable<Cell[]> };
  exec(sql: string): void;
  function(name: string, body: () => Cell): void;
  close(): void;
}

interface NodeStatement {
  setReadBigInts(isOn: boolean): void;
  setReturnArrays(isOn: boolean): void;
}

interface NodeSqlite {
  DatabaseSync: new (file: string, options: object) => LibraryDatabase<NodeStatement>;
  StatementSync: { prototype: Partial<NodeStatement> };
}

interface BetterStatement {
  readonly reader: boolean;
  raw(): void;
  safeIntegers(): void;
  run(...values: Cell[]): void;
}

type BetterSqlite = new (file: string) => LibraryDatabase<BetterStatement> & { unsafeMode(): void };

/** Long enough for another program's read or backup to end, and short enough for the players. */
const LOCK_WAIT_MS = 1000;

type Connect = (file: string) => SqliteConnection;

let connect: Connect | undefined;

/** `file` is a path of the machine, or `:memory:`. */
export function connectToSqlite(file: string): SqliteConnection {
  connect ??= chooseLibrary();
  return connect(file);
}

function chooseLibrary(): Connect {
  const builtIn = process.getBuiltinModule("node:sqlite") as NodeSqlite | undefined;
  // Before Node 22.16 a row is an object, which loses columns that share a name.
  const withNode = builtIn?.StatementSync.prototype.setReturnArrays && connectWithNode.bind(null, builtIn);
  if (withNode && keepsZeroBytes(withNode(":memory:"))) return withNode;
  const Database = loadPackage();
  return (file) => connectWithPackage(Database, file);
}

/** Node 22 cuts a text off at a zero byte when it reads it, which would give wrong results. */
function keepsZeroBytes(connection: SqliteConnection): boolean {
  const [[text]] = [...connection.prepare("SELECT char(0)").run([])];
  connection.close();
  return text === "\0";
}

function connectWithNode({ DatabaseSync }: NodeSqlite, file: string): SqliteConnection {
  const database = new DatabaseSync(file, { enableDoubleQuotedStringLiterals: true, defensive: false });
  return setUp(database, (sql) => {
    const statement = database.prepare(sql);
    statement.setReadBigInts(true);
    statement.setReturnArrays(true);
    return { columns: statement.columns().map(({ name }) => name), run: (values) => statement.iterate(...values) };
  });
}

function connectWithPackage(Database: BetterSqlite, file: string): SqliteConnection {
  // The package trims the name, and so would open another file than the one that the master allowed.
  if (file !== file.trim()) throw new HostError("EINVAL", "unable to open database file");
  const database = new Database(file);
  database.unsafeMode();
  return setUp(database, (sql) => {
    const statement = database.prepare(sql);
    if (statement.reader) {
      statement.safeIntegers();
      statement.raw();
      return { columns: statement.columns().map(({ name }) => name), run: (values) => statement.iterate(...values) };
    }
    return {
      columns: [],
      run(values) {
        statement.run(...values);
        return [];
      },
    };
  });
}

function setUp(database: LibraryDatabase<unknown>, prepare: SqliteConnection["prepare"]): SqliteConnection {
  database.exec(`PRAGMA foreign_keys = OFF; PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
  return { prepare, defineFunction: (name, body) => database.function(name, body), close: () => database.close() };
}

function loadPackage(): BetterSqlite {
  const refuse = (remedy: string): HostError =>
    new HostError("ENOPKG", `SQLite needs Node 24.16 or later, or else the package better-sqlite3${remedy}`);
  const path = findPackage("better-sqlite3");
  if (!path) throw refuse(': run "npm install better-sqlite3@12" beside lpcc or the bundle');
  try {
    const Database: BetterSqlite = createRequire(import.meta.url)(path);
    // The native half is loaded by the first connection.
    new Database(":memory:").close();
    return Database;
  } catch {
    throw refuse(`, which is not built for Node ${process.versions.node}: run "npm rebuild better-sqlite3"`);
  }
}

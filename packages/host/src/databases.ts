import type { HostError } from "./errors.ts";

export type SqlValue = null | number | bigint | string | Uint8Array | { readonly float: number };

export interface SqlResult {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly SqlValue[])[];
  /** From MySQL, for a statement that gives no rows. */
  readonly changedRows?: number;
  readonly insertedId?: number | bigint;
  /** What PostgreSQL says that it did, such as `INSERT 0 1`. */
  readonly status?: string;
  /** What else PostgreSQL had to say, in libpq's wording. */
  readonly notices?: readonly string[];
}

export interface MysqlLogin {
  readonly engine: "mysql";
  /** Give every value as the server's text for it, as PostgreSQL always does. */
  readonly asText?: boolean;
  /** A name, an address, or the path of a Unix socket. */
  readonly host: string;
  readonly port?: number;
  readonly database?: string;
  readonly user?: string;
  readonly password?: string;
}

export interface PostgresLogin {
  readonly engine: "postgres";
  /** As libpq takes them: `host=db dbname='my game'`, or a URI. A mistake in them is a `HostError` with `EINVAL`. */
  readonly parameters: string;
}

export type ServerLogin = MysqlLogin | PostgresLogin;

export type DatabaseTarget =
  /** `path` is a mudlib path, or `:memory:`. */
  { readonly engine: "sqlite"; readonly path: string } | ServerLogin;

/**
 * A failure is a `HostError` with the engine's own message. A failed login fails each query, and a connection that is
 * lost later is opened again.
 */
export interface Database {
  /** Runs one statement, and blocks until the answer is there. */
  query(sql: string, parameters?: readonly SqlValue[]): SqlResult;
  /** Like `query`, for text that may hold several statements. */
  queryAll(sql: string): SqlResult;
  /** Lets the game go on meanwhile. Answers come in the order of the questions. */
  queryLater(sql: string, done: (result: SqlResult | HostError) => void): void;
  close(): void;
}

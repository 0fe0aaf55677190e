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
}

export interface ServerLogin {
  readonly engine: "postgres" | "mysql";
  /** Give every value as the server's text for it. PostgreSQL always does. */
  readonly asText?: boolean;
  /** A name, an address, or the path of a Unix socket. */
  readonly host: string;
  readonly port?: number;
  readonly database?: string;
  readonly user?: string;
  readonly password?: string;
}

export type DatabaseTarget =
  /** `path` is a mudlib path, or `:memory:`. */
  { readonly engine: "sqlite"; readonly path: string } | ServerLogin;

/** A failure is a `HostError` with the engine's own message. A failed login fails each query. */
export interface Database {
  /** Runs one statement, and blocks until the answer is there. */
  query(sql: string, parameters?: readonly SqlValue[]): SqlResult;
  /** Like `query`, for text that may hold several statements. */
  queryAll(sql: string): SqlResult;
  /** Lets the game go on meanwhile. Answers come in the order of the questions. */
  queryLater(sql: string, done: (result: SqlResult | HostError) => void): void;
  close(): void;
}

/** Reads "host" or "host:port". */
export function splitHostAndPort(place: string): Pick<ServerLogin, "host" | "port"> {
  const [, host = place, port] = /^([^:]+):(\d+)$/.exec(place) ?? [];
  return { host, port: port === undefined ? undefined : Number(port) };
}

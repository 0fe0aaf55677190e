export type SqlValue = null | number | bigint | string | Uint8Array | { readonly float: number };

export interface SqlResult {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly SqlValue[])[];
  readonly changedRows: number;
  readonly insertedId: number | bigint;
}

export interface ServerLogin {
  readonly host?: string;
  readonly port?: number;
  readonly database?: string;
  readonly user?: string;
  readonly password?: string;
}

export type DatabaseTarget =
  /** `path` is a mudlib path, or `:memory:`. */
  { readonly engine: "sqlite"; readonly path: string } | ({ readonly engine: "postgres" | "mysql" } & ServerLogin);

/** A failure is a `HostError` with the engine's own message. */
export interface Database {
  /** Blocks until the answer is there. */
  query(sql: string, parameters?: readonly SqlValue[]): SqlResult;
  /** Lets the game go on meanwhile. Answers come in the order of the questions. */
  queryLater(sql: string, done: (result: SqlResult | Error) => void): void;
  close(): void;
}

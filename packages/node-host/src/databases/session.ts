import type { SqlResult } from "@lpcc/host";

/** One connection to a database server, as the worker sees it. */
export interface Session {
  isLost: boolean;
  /** As of the server's last answer. */
  isInTransaction: boolean;
  query(sql: string): Promise<SqlResult>;
  close(): Promise<void>;
}

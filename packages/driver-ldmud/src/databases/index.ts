import { Handles } from "@lpcc/data/databases";
import { attempt, type Database, type SqlResult } from "@lpcc/host";
import type { LpcObject, World } from "@lpcc/runtime";
import type { PendingCall } from "../connections/input-handlers.ts";

export interface MysqlSession {
  readonly database: Database;
  /** The outcome of the last statement. */
  result?: SqlResult;
  error?: string;
  fetchedRows: number;
}

export interface PostgresSession {
  readonly database: Database;
  readonly callback: PendingCall;
  pendingQueries: number;
}

/** The open databases. SQLite's and PostgreSQL's belong to an object and close with it; MySQL's go by number. */
export class Databases {
  readonly sqlite = new Map<LpcObject, { readonly database: Database }>();
  readonly postgres = new Map<LpcObject, PostgresSession>();
  readonly mysql = new Handles<MysqlSession>();
  lastQueryNumber = 0;

  constructor(world: World) {
    world.onDestruct((object) => {
      this.close(this.sqlite, object);
      this.close(this.postgres, object);
    });
  }

  close<Key>(sessions: Map<Key, { readonly database: Database }>, key: Key): void {
    const session = sessions.get(key);
    if (!session) return;
    sessions.delete(key);
    attempt(() => session.database.close());
  }
}

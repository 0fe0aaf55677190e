import type { MessagePort } from "node:worker_threads";
import type { SqlResult } from "@lpcc/host";
import type { connectToMysql, MysqlRoute } from "./mysql.ts";
import type { connectToPostgres, PostgresRoute } from "./postgres.ts";
import type { Session } from "./session.ts";

/** One way to reach a server. */
export type Route = MysqlRoute | PostgresRoute;

interface Opening {
  readonly kind: "open";
  /** They are tried in turn. */
  readonly routes: readonly Route[];
  readonly clientPath: string;
}

export type Request = { readonly database: number } & (
  | Opening
  | { readonly kind: "query"; readonly id: number; readonly sql: string }
  | { readonly kind: "close" }
);

export type Reply = { readonly id: number } & ({ readonly result: SqlResult } | { readonly error: string });

export interface WorkerSetup {
  readonly port: MessagePort;
  /** Counts the replies, so that the game's thread can sleep until there is one. */
  readonly replyCount: Int32Array;
}

interface OpenDatabase {
  readonly opening: Opening;
  session: Promise<Session>;
  queue: Promise<unknown>;
}

/**
 * The PostgreSQL and MySQL clients are asynchronous and most of LPC's efuns are not, so they run in a worker.
 * This function and the two that it is given are sent there as text, which keeps a bundle one file. So each of them
 * must use nothing from outside its body.
 */
export function databaseWorker(
  load: NodeJS.Require,
  toPostgres: typeof connectToPostgres,
  toMysql: typeof connectToMysql,
): void {
  const { port, replyCount }: WorkerSetup = load("node:worker_threads").workerData;
  const databases = new Map<number, OpenDatabase>();
  const describe = (error: NodeJS.ErrnoException): string => error.message || String(error.code);

  async function connect({ routes, clientPath }: Opening): Promise<Session> {
    const client = load(clientPath);
    const failures = new Set<string>();
    for (const route of routes) {
      try {
        return await (route.engine === "mysql" ? toMysql(client, route) : toPostgres(client, route, load("node:tls")));
      } catch (error) {
        failures.add(describe(error as Error));
      }
    }
    // The last attempt says most: an earlier one may only have found that the server has no TLS.
    throw new Error([...failures].reverse().join("\n"));
  }

  /** A statement that was under way when the connection broke is not sent again, since it may have been carried out. */
  async function query(database: OpenDatabase, sql: string): Promise<SqlResult> {
    let session = await database.session;
    if (session.isLost) {
      // On a new connection, the rest of a transaction would be committed without its start.
      if (session.isInTransaction && !/^\s*(?:rollback|abort|begin|start\s+transaction)\b/i.test(sql)) {
        session.isInTransaction = !/^\s*(?:commit|end)\b/i.test(sql);
        throw new Error("The connection to the server was lost, and the open transaction with it");
      }
      session.isInTransaction = false;
      session = await connect(database.opening);
      database.session = Promise.resolve(session);
    }
    return session.query(sql);
  }

  function reply(message: Reply): void {
    port.postMessage(message);
    Atomics.add(replyCount, 0, 1);
    Atomics.notify(replyCount, 0);
  }

  port.on("message", (request: Request) => {
    if (request.kind === "open") {
      const session = connect(request);
      databases.set(request.database, { opening: request, session, queue: session.catch(() => {}) });
      return;
    }
    const database = databases.get(request.database);
    if (!database) return;
    if (request.kind === "close") {
      databases.delete(request.database);
      database.queue.then(async () => (await database.session).close()).catch(() => {});
      return;
    }
    const { id, sql } = request;
    database.queue = database.queue
      .then(() => query(database, sql))
      .then(
        (result) => reply({ id, result }),
        (error) => reply({ id, error: describe(error) }),
      );
  });
}

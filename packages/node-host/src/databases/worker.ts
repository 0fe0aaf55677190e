import type { MessagePort } from "node:worker_threads";
import type { ServerLogin, SqlResult, SqlValue } from "@lpcc/host";

export type Request = { readonly database: number } & (
  | { readonly kind: "open"; readonly login: ServerLogin; readonly clientPath: string; readonly isLocal: boolean }
  | { readonly kind: "query"; readonly id: number; readonly sql: string }
  | { readonly kind: "close" }
);

export type Reply = { readonly id: number } & ({ readonly result: SqlResult } | { readonly error: string });

export interface WorkerSetup {
  readonly port: MessagePort;
  /** Counts the replies, so that the game's thread can sleep until there is one. */
  readonly replyCount: Int32Array;
}

interface Session {
  query(sql: string): Promise<SqlResult>;
  close(): Promise<void>;
}

/**
 * The PostgreSQL and MySQL clients are asynchronous and most of LPC's efuns are not, so they run in a worker.
 * This function is sent there as text, which keeps a bundle one file: it must use nothing from outside its body.
 */
export function databaseWorker(load: NodeJS.Require): void {
  const { port, replyCount }: WorkerSetup = load("node:worker_threads").workerData;
  const connectTimeout = 10_000;
  const sessions = new Map<number, { readonly opened: Promise<Session>; queue: Promise<unknown> }>();

  async function openPostgres(pg: typeof import("pg"), login: ServerLogin): Promise<Session> {
    const types = { getTypeParser: () => (text: string) => text } as import("pg").CustomTypesConfig;
    const client = new pg.Client({ ...login, types, connectionTimeoutMillis: connectTimeout });
    // A lost connection fails the next query.
    client.on("error", () => {});
    await client.connect();
    return {
      close: () => client.end(),
      async query(text) {
        const [last] = [await client.query({ text, rowMode: "array" })].flat().slice(-1);
        const status = [last.command, last.oid, last.rowCount].filter((part) => part !== null).join(" ");
        const columns = last.fields.map((field) => field.name);
        return { columns, rows: last.rows, changedRows: last.rowCount ?? 0, insertedId: 0, status };
      },
    };
  }

  async function openMysql(
    mysql: typeof import("mysql2/promise"),
    login: ServerLogin,
    isLocal: boolean,
  ): Promise<Session> {
    const { host, port, database, user, password } = login;
    const place = host.startsWith("/") ? { socketPath: host } : { host, port };
    // MySQL's login encrypts the password with a key that it sends in the clear, which only loopback makes safe.
    const options = { ...place, database, user, password, connectTimeout, allowPublicKeyRetrieval: isLocal };
    const connection = await mysql.createConnection(options);
    connection.on("error", () => {});
    const toInteger = (text: string): number | bigint =>
      Number.isSafeInteger(Number(text)) ? Number(text) : BigInt.asIntN(64, BigInt(text));
    const convert = (bytes: Buffer | null, field: import("mysql2/promise").FieldPacket): SqlValue => {
      const { TINY, SHORT, LONG, INT24, LONGLONG, FLOAT, DOUBLE, DECIMAL, NEWDECIMAL, BLOB, STRING, VAR_STRING } =
        mysql.Types;
      const binaryCharset = 63;
      const isOneOf = (...types: number[]): boolean => types.some((type) => type === field.columnType);
      if (bytes === null) return null;
      if (login.asText) return bytes.toString();
      if (isOneOf(TINY, SHORT, LONG, INT24, LONGLONG)) return toInteger(bytes.toString());
      if (isOneOf(FLOAT, DOUBLE, DECIMAL, NEWDECIMAL)) return { float: Number(bytes.toString()) };
      const isBinary = isOneOf(BLOB, STRING, VAR_STRING) && field.characterSet === binaryCharset;
      return isBinary ? new Uint8Array(bytes) : bytes.toString();
    };
    return {
      close: () => connection.end(),
      async query(sql) {
        const [answer, fields = []] = await connection.query({ sql, rowsAsArray: true, typeCast: false });
        if (!Array.isArray(answer)) {
          return { columns: [], rows: [], changedRows: answer.affectedRows, insertedId: answer.insertId, status: "" };
        }
        const rows = (answer as (Buffer | null)[][]).map((row) => row.map((bytes, at) => convert(bytes, fields[at])));
        return {
          columns: fields.map((field) => field.name),
          rows,
          changedRows: rows.length,
          insertedId: 0,
          status: "",
        };
      },
    };
  }

  function reply(message: Reply): void {
    port.postMessage(message);
    Atomics.add(replyCount, 0, 1);
    Atomics.notify(replyCount, 0);
  }

  port.on("message", (request: Request) => {
    if (request.kind === "open") {
      const open = request.login.engine === "postgres" ? openPostgres : openMysql;
      const opened = Promise.resolve().then(() => open(load(request.clientPath), request.login, request.isLocal));
      sessions.set(request.database, { opened, queue: opened.catch(() => {}) });
      return;
    }
    const entry = sessions.get(request.database);
    if (!entry) return;
    const turn = entry.queue.then(() => entry.opened);
    if (request.kind === "close") {
      sessions.delete(request.database);
      turn.then((session) => session.close()).catch(() => {});
      return;
    }
    const { id, sql } = request;
    entry.queue = turn
      .then((session) => session.query(sql))
      .then(
        (result) => reply({ id, result }),
        (error: NodeJS.ErrnoException) => reply({ id, error: error.message || String(error.code) }),
      );
  });
}

import { rowToArray } from "@lpcc/data/databases";
import * as codes from "@lpcc/dialects/ldmud";
import { attempt, HostError, type MysqlLogin, type SqlResult } from "@lpcc/host";
import { Bytes, fail, type LpcObject, Mapping, type Value } from "@lpcc/runtime";
import { objectOf } from "../../connections/input-handlers.ts";
import type { MysqlSession, PostgresSession } from "../../databases/index.ts";
import type { Efuns, Uses } from "../types.ts";
import { readCallback } from "./callback.ts";

const MYSQL_ESCAPES = new Map(
  Object.entries({ "\0": "\\0", "\n": "\\n", "\r": "\\r", "\x1a": "\\Z", "\\": "\\\\", "'": "\\'", '"': '\\"' }),
);

function requirePrivilege({ master }: Uses<"master">, efun: string): void {
  if (!master.permits(efun.startsWith("pg_") ? "pgsql" : "mysql", efun)) fail(`${efun}(): Privilege violation.`);
}

function mysqlSession(parts: Uses<"master" | "databases">, efun: string, handle: number): MysqlSession {
  requirePrivilege(parts, efun);
  return parts.databases.mysql.get(handle) ?? fail("Illegal handle for database.");
}

export const mysqlEfuns = {
  /** As with MySQL's own client library, the environment says where the server is. */
  db_connect(parts, name, user, password) {
    requirePrivilege(parts, "db_connect");
    const { process } = parts.host;
    const host = process.environment("MYSQL_UNIX_PORT") ?? process.environment("MYSQL_HOST") ?? "localhost";
    const port = Number(process.environment("MYSQL_TCP_PORT")) || undefined;
    const login: MysqlLogin = {
      engine: "mysql",
      asText: true,
      host,
      port,
      database: name,
      user: user ?? process.environment("USER"),
      password,
    };
    const database = attempt(() => parts.host.openDatabase(login));
    if (database instanceof HostError) fail(database.message);
    const greeting = attempt(() => database.query("SELECT 1"));
    if (!(greeting instanceof HostError)) return parts.databases.mysql.add({ database, fetchedRows: 0 });
    database.close();
    return fail(greeting.message);
  },

  db_exec(parts, handle, sql) {
    const session = mysqlSession(parts, "db_exec", handle);
    const outcome = attempt(() => session.database.query(sql));
    session.fetchedRows = 0;
    [session.result, session.error] =
      outcome instanceof HostError ? [undefined, outcome.message] : [outcome, undefined];
    return session.result ? handle : 0;
  },

  db_fetch(parts, handle) {
    const session = mysqlSession(parts, "db_fetch", handle);
    const row = session.result?.rows[session.fetchedRows++];
    if (row) return rowToArray(parts.world, row, Bytes);
    // LDMud lets go of a result once it has been read to its end.
    if (session.result?.columns.length) session.result = undefined;
    return 0;
  },

  db_coldefs(parts, handle) {
    const columns = mysqlSession(parts, "db_coldefs", handle).result?.columns;
    return columns?.length ? rowToArray(parts.world, columns, Bytes) : 0;
  },

  db_affected_rows: (parts, handle) => mysqlSession(parts, "db_affected_rows", handle).result?.changedRows ?? -1,
  db_insert_id: (parts, handle) => mysqlSession(parts, "db_insert_id", handle).result?.insertedId ?? 0,

  db_error(parts, handle) {
    const { error } = mysqlSession(parts, "db_error", handle);
    return error === undefined ? 0 : parts.world.text.admit(error);
  },

  db_conv_string: (_, text) => Array.from(text, (character) => MYSQL_ESCAPES.get(character) ?? character).join(""),

  db_handles(parts) {
    requirePrivilege(parts, "db_handles");
    return [...parts.databases.mysql.keys()].reverse();
  },

  db_close(parts, handle) {
    mysqlSession(parts, "db_close", handle);
    parts.databases.close(parts.databases.mysql, handle);
    return handle;
  },
} satisfies Efuns<"host" | "world" | "master" | "databases">;

function describeResult({ world }: Uses<"world">, outcome: SqlResult | HostError, format: number): Value[] {
  if (outcome instanceof HostError) return [codes.PGRES_FATAL_ERROR, world.text.admit(outcome.message)];
  if (outcome.columns.length === 0) return [codes.PGRES_COMMAND_OK, outcome.status ?? ""];
  world.checkArraySize(outcome.rows.length + 1);
  const table = [outcome.columns, ...outcome.rows].map((row) =>
    row.map((value) => world.text.admit(String(value ?? ""))),
  );
  if (!(format & codes.PG_RESULT_MAP)) return [codes.PGRES_TUPLES_OK, table];
  const [names, ...rows] = table;
  const byColumn = new Mapping(rows.length);
  for (const [at, name] of names.entries())
    byColumn.setRow(
      name,
      rows.map((row) => row[at]),
    );
  return [codes.PGRES_TUPLES_OK, byColumn];
}

/** Calls the session's callback, unless the session has been closed meanwhile. */
function report(
  { databases, world }: Uses<"world" | "databases">,
  owner: LpcObject,
  session: PostgresSession,
  describe: () => Value[],
): void {
  if (databases.postgres.get(owner) !== session) return;
  const { target, args } = session.callback;
  world.execute(() => world.objects.runAs(owner, () => world.closures.callBack(target, [...describe(), ...args])));
}

export const postgresEfuns = {
  pg_connect(parts, parameters, ...rest) {
    const { databases, host, world } = parts;
    requirePrivilege(parts, "pg_connect");
    const callback = readCallback(parts, "pg_connect", rest);
    const owner = objectOf(callback);
    if (databases.postgres.has(owner)) fail("pgconnect(): Already connected");
    const database = attempt(() => host.openDatabase({ engine: "postgres", parameters }));
    if (database instanceof HostError) {
      if (database.code !== "EINVAL") fail(`pg_connect(): ${database.message}`);
      // LDMud gives no reason, so it goes to the log.
      parts.log.write(`pg_connect(): ${database.message}\n`);
      return -1;
    }
    const session = { database, callback, pendingQueries: 0 };
    databases.postgres.set(owner, session);
    database.queryLater("SELECT 1", (outcome) =>
      report(parts, owner, session, () => {
        if (!(outcome instanceof HostError)) return [codes.PGCONN_SUCCESS, "success"];
        databases.close(databases.postgres, owner);
        return [codes.PGCONN_FAILED, world.text.admit(outcome.message)];
      }),
    );
    return 0;
  },

  pg_query(parts, sql, format = codes.PG_RESULT_ARRAY) {
    const { databases } = parts;
    const owner = parts.world.thisObject;
    requirePrivilege(parts, "pg_query");
    const session = databases.postgres.get(owner) ?? fail("pgquery(): not connected");
    const number = ++databases.lastQueryNumber;
    session.pendingQueries++;
    session.database.queryLater(sql, (outcome) => {
      for (const notice of outcome instanceof HostError ? [] : (outcome.notices ?? [])) {
        report(parts, owner, session, () => [codes.PGRES_NOTICE, parts.world.text.admit(notice)]);
      }
      session.pendingQueries--;
      report(parts, owner, session, () => [...describeResult(parts, outcome, format), number]);
    });
    return number;
  },

  pg_pending(parts, object) {
    requirePrivilege(parts, "pg_pending");
    return parts.databases.postgres.get(object)?.pendingQueries ?? -1;
  },

  pg_close(parts) {
    requirePrivilege(parts, "pg_close");
    parts.databases.close(parts.databases.postgres, parts.world.thisObject);
  },

  pg_conv_string: (_, text) => text.replaceAll("'", "''"),
} satisfies Efuns<"host" | "log" | "world" | "master" | "databases">;

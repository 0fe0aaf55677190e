import { rowToArray } from "@lpcc/data/databases";
import * as codes from "@lpcc/dialects/ldmud";
import { attempt, HostError, type MysqlLogin, type SqlResult } from "@lpcc/host";
import { Bytes, fail, type LpcObject, Mapping, type Value } from "@lpcc/runtime";
import { objectOf } from "../../connections/input-handlers.ts";
import type { LdmudDriver } from "../../create-driver.ts";
import type { MysqlSession, PostgresSession } from "../../databases/index.ts";
import type { Efuns } from "../types.ts";
import { readCallback } from "./callback.ts";

const MYSQL_ESCAPES = new Map(
  Object.entries({ "\0": "\\0", "\n": "\\n", "\r": "\\r", "\x1a": "\\Z", "\\": "\\\\", "'": "\\'", '"': '\\"' }),
);

function requirePrivilege({ master }: LdmudDriver, efun: string): void {
  if (!master.permits(efun.startsWith("pg_") ? "pgsql" : "mysql", efun)) fail(`${efun}(): Privilege violation.`);
}

function mysqlSession(driver: LdmudDriver, efun: string, handle: number): MysqlSession {
  requirePrivilege(driver, efun);
  return driver.databases.mysql.get(handle) ?? fail("Illegal handle for database.");
}

export const mysqlEfuns = {
  /** As with MySQL's own client library, the environment says where the server is. */
  db_connect(driver, name, user, password) {
    requirePrivilege(driver, "db_connect");
    const { process } = driver.host;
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
    const database = attempt(() => driver.host.openDatabase(login));
    if (database instanceof HostError) fail(database.message);
    const greeting = attempt(() => database.query("SELECT 1"));
    if (!(greeting instanceof HostError)) return driver.databases.mysql.add({ database, fetchedRows: 0 });
    database.close();
    return fail(greeting.message);
  },

  db_exec(driver, handle, sql) {
    const session = mysqlSession(driver, "db_exec", handle);
    const outcome = attempt(() => session.database.query(sql));
    session.fetchedRows = 0;
    [session.result, session.error] =
      outcome instanceof HostError ? [undefined, outcome.message] : [outcome, undefined];
    return session.result ? handle : 0;
  },

  db_fetch(driver, handle) {
    const session = mysqlSession(driver, "db_fetch", handle);
    const row = session.result?.rows[session.fetchedRows++];
    if (row) return rowToArray(driver.world, row, Bytes);
    // LDMud lets go of a result once it has been read to its end.
    if (session.result?.columns.length) session.result = undefined;
    return 0;
  },

  db_coldefs(driver, handle) {
    const columns = mysqlSession(driver, "db_coldefs", handle).result?.columns;
    return columns?.length ? rowToArray(driver.world, columns, Bytes) : 0;
  },

  db_affected_rows: (driver, handle) => mysqlSession(driver, "db_affected_rows", handle).result?.changedRows ?? -1,
  db_insert_id: (driver, handle) => mysqlSession(driver, "db_insert_id", handle).result?.insertedId ?? 0,

  db_error(driver, handle) {
    const { error } = mysqlSession(driver, "db_error", handle);
    return error === undefined ? 0 : driver.world.text.admit(error);
  },

  db_conv_string: (_driver, text) =>
    Array.from(text, (character) => MYSQL_ESCAPES.get(character) ?? character).join(""),

  db_handles(driver) {
    requirePrivilege(driver, "db_handles");
    return [...driver.databases.mysql.keys()].reverse();
  },

  db_close(driver, handle) {
    mysqlSession(driver, "db_close", handle);
    driver.databases.close(driver.databases.mysql, handle);
    return handle;
  },
} satisfies Partial<Efuns>;

function describeResult({ world }: LdmudDriver, outcome: SqlResult | HostError, format: number): Value[] {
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
  { databases, world }: LdmudDriver,
  owner: LpcObject,
  session: PostgresSession,
  describe: () => Value[],
): void {
  if (databases.postgres.get(owner) !== session) return;
  const { target, args } = session.callback;
  world.execute(() => world.objects.runAs(owner, () => world.closures.callBack(target, [...describe(), ...args])));
}

export const postgresEfuns = {
  pg_connect(driver, parameters, ...rest) {
    const { databases, host, world } = driver;
    requirePrivilege(driver, "pg_connect");
    const callback = readCallback(driver, "pg_connect", rest);
    const owner = objectOf(callback);
    if (databases.postgres.has(owner)) fail("pgconnect(): Already connected");
    const database = attempt(() => host.openDatabase({ engine: "postgres", parameters }));
    if (database instanceof HostError) {
      if (database.code !== "EINVAL") fail(`pg_connect(): ${database.message}`);
      // LDMud gives no reason, so it goes to the log.
      driver.log.write(`pg_connect(): ${database.message}\n`);
      return -1;
    }
    const session = { database, callback, pendingQueries: 0 };
    databases.postgres.set(owner, session);
    database.queryLater("SELECT 1", (outcome) =>
      report(driver, owner, session, () => {
        if (!(outcome instanceof HostError)) return [codes.PGCONN_SUCCESS, "success"];
        databases.close(databases.postgres, owner);
        return [codes.PGCONN_FAILED, world.text.admit(outcome.message)];
      }),
    );
    return 0;
  },

  pg_query(driver, sql, format = codes.PG_RESULT_ARRAY) {
    const { databases } = driver;
    const owner = driver.world.thisObject;
    requirePrivilege(driver, "pg_query");
    const session = databases.postgres.get(owner) ?? fail("pgquery(): not connected");
    const number = ++databases.lastQueryNumber;
    session.pendingQueries++;
    session.database.queryLater(sql, (outcome) => {
      for (const notice of outcome instanceof HostError ? [] : (outcome.notices ?? [])) {
        report(driver, owner, session, () => [codes.PGRES_NOTICE, driver.world.text.admit(notice)]);
      }
      session.pendingQueries--;
      report(driver, owner, session, () => [...describeResult(driver, outcome, format), number]);
    });
    return number;
  },

  pg_pending(driver, object) {
    requirePrivilege(driver, "pg_pending");
    return driver.databases.postgres.get(object)?.pendingQueries ?? -1;
  },

  pg_close(driver) {
    requirePrivilege(driver, "pg_close");
    driver.databases.close(driver.databases.postgres, driver.world.thisObject);
  },

  pg_conv_string: (_driver, text) => text.replaceAll("'", "''"),
} satisfies Partial<Efuns>;

import { rowToArray } from "@lpcc/data/databases";
import {
  attempt,
  type Database,
  type DatabaseTarget,
  HostError,
  type ServerLogin,
  type SqlResult,
  succeeds,
} from "@lpcc/host";
import { ByteBuffer, fail, isInt, type Value } from "@lpcc/runtime";
import { configuredEngine, type Engine } from "../../databases/engines.ts";
import type { OpenDatabase } from "../../databases/index.ts";
import type { Efuns, Uses } from "../types.ts";
import { deferredCall } from "./deferred.ts";

const ENGINE_NAMES = { mysql: "MySQL", sqlite: "SQLite3", postgres: "Postgres" };

/** The master's answer, which for "connect" may be the password. */
function askMaster({ master, world }: Uses<"world" | "master">, action: string, info: Value[]): Value {
  const answer = master.apply("valid_database", world.thisObject, action, info);
  return typeof answer === "string" || (isInt(answer) && answer !== 0)
    ? answer
    : fail("Database security violation attempted");
}

function find(
  parts: Uses<"world" | "master" | "databases">,
  handle: number,
  action: string,
  wording = action,
  info: Value[] = [],
): OpenDatabase {
  askMaster(parts, action, info);
  return parts.databases.get(handle) ?? fail(`Attempt to ${wording} an invalid database handle`);
}

/** MySQL, as in a stock FluffOS, unless the call can only mean a file: it has no host, and no user or else a path. */
function impliedEngine(host: string, name: string, user: string): Engine {
  return host === "" && (user === "" || /[/.]/.test(name)) ? "sqlite" : "mysql";
}

/** `place` is "host", "host:port" or the path of a socket. */
function serverLogin(
  engine: ServerLogin["engine"],
  place: string,
  { database, user, password }: { database: string; user: string; password?: string },
): ServerLogin {
  const [, host = place, port] = /^([^:]+):(\d+)$/.exec(place) ?? [];
  if (engine === "mysql")
    return { engine, host: host || "localhost", port: Number(port) || undefined, database, user, password };
  const parameters = Object.entries({ host, port, dbname: database, user, password })
    .flatMap(([key, value]) => (value ? `${key}='${value.replace(/['\\]/g, "\\$&")}'` : []))
    .join(" ");
  return { engine, parameters };
}

function connect({ host }: Uses<"host">, target: DatabaseTarget): Database | HostError {
  const database = attempt(() => host.openDatabase(target));
  if (database instanceof HostError) return database;
  const greeting = attempt(() => database.query("SELECT 1"));
  if (!(greeting instanceof HostError)) return database;
  database.close();
  return greeting;
}

/** What `db_exec` gives: the number of rows, or the error's text. FluffOS tells no error of SQLite's, so we log it. */
function record(parts: Uses<"world" | "log">, open: OpenDatabase, outcome: SqlResult | HostError): Value {
  open.result = outcome instanceof HostError ? undefined : outcome;
  if (!(outcome instanceof HostError)) return outcome.rows.length;
  if (open.engine !== "sqlite") return parts.world.text.admit(outcome.message);
  parts.log.write(`db_exec: ${outcome.message}\n`);
  return 0;
}

export const databaseEfuns = {
  db_connect(parts, host, name, user = "", engineNumber = 0) {
    const engine = configuredEngine(parts.profile.options, engineNumber) ?? impliedEngine(host, name, user);
    const answer = askMaster(parts, "connect", [name, host || 0, user]);
    const password = typeof answer === "string" ? answer : undefined;
    let target: DatabaseTarget;
    if (engine === "sqlite") {
      const path = parts.files.forWriting(name, "sqlite3_connect", parts.master.object ?? undefined);
      if (path === undefined) return "unable to open database file";
      target = { engine, path };
    } else {
      target = serverLogin(engine, host, { database: name, user, password });
    }
    const database = connect(parts, target);
    return database instanceof HostError
      ? parts.world.text.admit(database.message)
      : parts.databases.add({ engine, database });
  },

  db_exec(parts, handle, sql) {
    const open = find(parts, handle, "exec", "exec on", [sql]);
    return record(
      parts,
      open,
      attempt(() => open.database.queryAll(sql)),
    );
  },

  async_db_exec(parts, handle, sql, callback, ...extra) {
    if (typeof callback === "string") fail("async_db_exec: callback must be a function pointer, not a string.");
    const open = find(parts, handle, "exec", "exec on", [sql]);
    const call = deferredCall(parts, callback);
    open.database.queryLater(sql, (outcome) => call(record(parts, open, outcome), ...extra));
  },

  /** The row before the first holds the column names. As in FluffOS, PostgreSQL's first row is 0 and the others' is 1. */
  db_fetch(parts, handle, number) {
    const { engine, result } = find(parts, handle, "fetch", "fetch from");
    const index = engine === "postgres" ? number : number - 1;
    return rowToArray(parts.world, (index === -1 ? result?.columns : result?.rows[index]) ?? [], ByteBuffer);
  },

  db_commit(parts, handle) {
    const { database } = find(parts, handle, "commit");
    return Number(succeeds(() => database.query("COMMIT")));
  },

  db_rollback(parts, handle) {
    const { database } = find(parts, handle, "rollback");
    return Number(succeeds(() => database.query("ROLLBACK")));
  },

  db_close(parts, handle) {
    const { database } = find(parts, handle, "close");
    parts.databases.delete(handle);
    return Number(succeeds(() => database.close()));
  },

  db_status: ({ databases }) =>
    [...databases].map(([handle, { engine }]) => `Handle: ${handle} (${ENGINE_NAMES[engine]})\n`).join(""),
} satisfies Efuns<"config" | "profile" | "host" | "world" | "log" | "master" | "files" | "databases">;

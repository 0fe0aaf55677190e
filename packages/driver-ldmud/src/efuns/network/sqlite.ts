import { rowToArray } from "@lpcc/data/databases";
import { attempt, type Database, HostError, type SqlValue, sqlStatements, sqlWords } from "@lpcc/host";
import { Bytes, Float, fail, type Int, isInt, type Value } from "@lpcc/runtime";
import { typeNameOf } from "../../semantics/wording.ts";
import type { Efuns, Uses } from "../types.ts";

function databaseOf({ databases, world }: Uses<"world" | "databases">): Database {
  return databases.sqlite.get(world.thisObject)?.database ?? fail("The current object doesn't have a database open.");
}

function orFail<T>(efun: string, operation: () => T): T {
  const outcome = attempt(operation);
  return outcome instanceof HostError ? fail(`${efun}: ${outcome.message}`) : outcome;
}

function toParameter(value: Value, index: number): SqlValue {
  if (isInt(value) || typeof value === "string") return value;
  if (value instanceof Float) return { float: value.value };
  return value instanceof Bytes
    ? value.data
    : fail(`Bad argument ${index + 2} to sl_exec(): type ${typeNameOf(value)}`);
}

const unquote = (token: string): string => (/^['"`[]/.test(token) ? token.slice(1, -1) : token);

/** The master judges `PRAGMA schema.name = value`. SQLite applies some pragmas even under EXPLAIN. */
function isAllowed({ master }: Uses<"master">, sql: string): boolean {
  if (!/pragma/i.test(sql)) return true;
  const words = sqlWords(sqlStatements(sql)[0] ?? []);
  const start = words.findIndex((word) => !/^(?:explain|query|plan)$/i.test(word));
  if (words[start]?.toLowerCase() !== "pragma") return true;
  const [name = "", , ...rest] = words.slice(words[start + 2] === "." ? start + 3 : start + 1);
  const value = rest.filter((word) => word !== ")").map(unquote);
  return master.permits("sqlite_pragma", unquote(name), value.length > 0 ? value.join("") : 0);
}

export const sqliteEfuns = {
  sl_open(parts, name) {
    const { databases, world, host, files } = parts;
    const path = files.forWriting(name, "sl_open") ?? fail(`Illegal use of sl_open('${name}')`);
    if (databases.sqlite.has(world.thisObject)) fail("The current object already has a database open.");
    const database = orFail("sl_open", () => host.openDatabase({ engine: "sqlite", path }));
    // As in LDMud: the game does not wait for the disk.
    attempt(() => database.query("PRAGMA synchronous = OFF"));
    databases.sqlite.set(world.thisObject, { database });
    return 1;
  },

  sl_exec(parts, sql, ...values) {
    const { world } = parts;
    if (!isAllowed(parts, sql)) fail("sl_exec: not authorized");
    const { rows } = orFail("sl_exec", () => databaseOf(parts).query(sql, values.map(toParameter)));
    world.checkArraySize(rows.length);
    return rows.length === 0 ? 0 : rows.map((row) => rowToArray(world, row, Bytes));
  },

  sl_insert_id(parts) {
    const { rows } = orFail("sl_insert_id", () => databaseOf(parts).query("SELECT last_insert_rowid()"));
    return rowToArray(parts.world, rows[0], Bytes)[0] as Int;
  },

  sl_close(parts) {
    databaseOf(parts);
    parts.databases.close(parts.databases.sqlite, parts.world.thisObject);
  },
} satisfies Efuns<"host" | "world" | "master" | "files" | "databases">;

#!/usr/bin/env node
// Runs both dialects' database efuns against real servers. It uses temporary tables only.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { freePort } from "./free-port.mjs";

const USAGE =
  "Usage: database-test.mjs [postgres://USER:PASSWORD@HOST:PORT/NAME] [mysql://USER:PASSWORD@HOST:PORT/NAME]";

const COMMON = `
int failures;
void check(string name, mixed got, mixed wanted) {
  int is_right = sprintf("%O", got) == sprintf("%O", wanted);
  failures += !is_right;
  debug_message(is_right ? "ok " + name + "\\n" : sprintf("FAILED %s: got %O, wanted %O\\n", name, got, wanted));
}
`;

const FLUFFOS = `
string get_root_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string creator_file() { return "root"; }
mixed valid_database() { return PASSWORD; }

void flag(string engine) {
  int is_postgres = engine == "postgres", type = is_postgres ? __USE_POSTGRES__ : __USE_MYSQL__;
  mixed db = db_connect(HOST + ":" + PORT, NAME, USER, type);
  check("connect", intp(db) || db, 1);
  check("unknown database", stringp(db_connect(HOST + ":" + PORT, "no_such_database", USER, type)), 1);
  check("create", db_exec(db, "CREATE TEMPORARY TABLE t (n BIGINT, s VARCHAR(20), f REAL)"), 0);
  check("insert", db_exec(db, "INSERT INTO t VALUES (9223372036854775807, 'Grüße', 1.5), (2, NULL, 2)"), 0);
  check("select", db_exec(db, "SELECT * FROM t ORDER BY n DESC"), 2);
  check("columns", db_fetch(db, -is_postgres), ({ "n", "s", "f" }));
  check("row", db_fetch(db, 1 - is_postgres), is_postgres ? ({ "" + MAX_INT, "Grüße", "1.5" }) : ({ MAX_INT, "Grüße", 1.5 }));
  check("null", undefinedp(db_fetch(db, 2 - is_postgres)[1]), 1);
  check("error", stringp(db_exec(db, "SELEKT")), 1);
  db_exec(db, "BEGIN");
  db_exec(db, "DELETE FROM t");
  check("rollback", db_rollback(db), 1);
  async_db_exec(db, "SELECT * FROM t", function(mixed rows, int handle) {
    check("deferred", rows, 2);
    check("close", db_close(handle), 1);
    shutdown(failures);
  }, db);
}
`;

const LDMUD = `
#include <pgsql.h>
string get_master_uid() { return "root"; }

void answer(int type, mixed data, int query) {
  if (!query) check("connect", ({ type, data }), ({ PGCONN_SUCCESS, "success" }));
  if (query == 1) check("create", ({ type, data }), ({ PGRES_COMMAND_OK, "CREATE" }));
  if (query == 2) check("insert", data, "INSERT 0 2");
  if (query == 3) check("array", data, ({ ({ "n", "s" }), ({ "1", "it's" }), ({ "2", "" }) }));
  if (query == 4) check("mapping", data, ([ "n": "1"; "2" ]));
  if (query == 5) check("error", ({ type, pg_pending() }), ({ PGRES_FATAL_ERROR, 0 }));
  if (query == 5 || failures) shutdown(failures);
}

void postgres() {
  pg_connect(sprintf("host=%s port=%s dbname=%s user=%s password='%s'", HOST, PORT, NAME, USER, PASSWORD), #'answer);
  pg_query("CREATE TEMPORARY TABLE t (n INT, s TEXT)");
  pg_query("INSERT INTO t VALUES (1, '" + pg_conv_string("it's") + "'), (2, NULL)");
  pg_query("SELECT * FROM t ORDER BY n");
  pg_query("SELECT n FROM t ORDER BY n", PG_RESULT_MAP);
  pg_query("SELEKT");
  check("pending", pg_pending(), 5);
}

void mysql() {
  int db = db_connect(NAME, USER, PASSWORD);
  check("handles", db_handles(), ({ db }));
  check("create", db_exec(db, "CREATE TEMPORARY TABLE t (n INT AUTO_INCREMENT PRIMARY KEY, s TEXT)"), db);
  db_exec(db, "INSERT INTO t (s) VALUES ('" + db_conv_string("it's\\n") + "'), (NULL)");
  check("insert", ({ db_affected_rows(db), db_insert_id(db), db_error(db) }), ({ 2, 1, 0 }));
  db_exec(db, "SELECT * FROM t ORDER BY n");
  check("columns", db_coldefs(db), ({ "n", "s" }));
  check("rows", ({ db_fetch(db), db_fetch(db), db_fetch(db) }), ({ ({ "1", "it's\\n" }), ({ "2", 0 }), 0 }));
  check("error", ({ db_exec(db, "SELEKT"), stringp(db_error(db)) }), ({ 0, 1 }));
  check("close", db_close(db), db);
  shutdown(failures);
}

void flag(string engine) { call_other(this_object(), engine); }
`;

const DRIVERS = {
  fluffos: { source: FLUFFOS, args: ["config"] },
  ldmud: {
    source: LDMUD,
    args: ["-m", ".", "-M", "master", "-N", "-u-1", "--access-file", "none", `127.0.0.1:${await freePort()}`],
  },
};

function passes(url, dialect) {
  const engine = url.protocol.slice(0, -1);
  const port = url.port || (engine === "mysql" ? "3306" : "5432");
  const login = {
    HOST: url.hostname,
    PORT: port,
    NAME: url.pathname.slice(1),
    USER: url.username,
    PASSWORD: url.password,
  };
  const defines = Object.entries(login).map(
    ([name, value]) => `#define ${name} ${JSON.stringify(decodeURIComponent(value))}\n`,
  );
  const { source, args } = DRIVERS[dialect];
  const folder = mkdtempSync(join(tmpdir(), "lpcc-database-"));
  writeFileSync(join(folder, "master.c"), defines.join("") + COMMON + source);
  writeFileSync(join(folder, "config"), "mudlib directory : .\nmaster file : /master\n");
  const lpcc = fileURLToPath(new URL("lpcc.js", import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [lpcc, "run", ...args, `-f${engine}`], {
    cwd: folder,
    encoding: "utf8",
    timeout: 60_000,
    env: { ...process.env, MYSQL_HOST: url.hostname, MYSQL_TCP_PORT: port, XDG_CACHE_HOME: folder },
  });
  rmSync(folder, { recursive: true });
  const passed = stdout.match(/^ok /gm)?.length ?? 0;
  const isGood = status === 0 && passed > 0;
  console.log(`${dialect} on ${engine}: ${isGood ? `all ${passed} checks pass` : `FAILED\n${stdout}${stderr}`}`);
  return isGood;
}

const urls = process.argv.slice(2).map((text) => URL.parse(text));
if (urls.length === 0 || !urls.every((url) => url?.protocol === "postgres:" || url?.protocol === "mysql:")) {
  console.error(USAGE);
  process.exit(2);
}
const outcomes = urls.flatMap((url) => Object.keys(DRIVERS).map((dialect) => passes(url, dialect)));
process.exitCode = outcomes.every(Boolean) ? 0 : 1;

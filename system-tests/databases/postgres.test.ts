import fs from "node:fs";
import { join } from "node:path";
import { attempt } from "@lpcc/host";
import { createNodeHost } from "@lpcc/node-host";
import { makeIdentity } from "@lpcc/test-files";
import { play, startPostgres } from "./database-servers.ts";

const identity = makeIdentity("localhost");
let secure = null;
let plain = null;
let host = null;
beforeAll(async () => {
  secure = await startPostgres(identity);
  plain = await startPostgres();
  fs.writeFileSync(join(secure.folder, "stranger.crt"), makeIdentity("localhost").cert);
  host = createNodeHost({ root: secure.folder, offline: true });
}, 180_000);
afterAll(() => Promise.all([host?.close(), secure?.stop(), plain?.stop()]));

const login = (server) => `host=127.0.0.1 port=${server.port} dbname=game user=mud password=secret`;
const IS_ENCRYPTED = "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()";

/** The first value of the answer, or the error's text. */
function ask(parameters, sql) {
  const outcome = attempt(() => host.openDatabase({ engine: "postgres", parameters }).query(sql));
  return outcome.message ?? outcome.rows[0][0];
}

test.each([
  ["", "t"],
  ["sslmode=disable", "f"],
  ["sslmode=allow", "f"],
  ["sslmode=require", "t"],
  ["sslmode=require sslrootcert=FOLDER/stranger.crt", /certificate/],
  ["sslmode=verify-ca sslrootcert=FOLDER/server.crt", "t"],
  ["sslmode=verify-ca sslrootcert=FOLDER/stranger.crt", /certificate/],
  ["sslmode=verify-full sslrootcert=FOLDER/server.crt", /does not match/],
  ["sslmode=verify-full sslrootcert=FOLDER/server.crt host=localhost hostaddr=127.0.0.1", "t"],
  ["sslrootcert=system", /certificate/],
])("a server with TLS, and %j", (more, expected) => {
  const answer = ask(`${login(secure)} ${more.replace("FOLDER", secure.folder)}`, IS_ENCRYPTED);
  expect(answer).toMatch(typeof expected === "string" ? new RegExp(`^${expected}$`) : expected);
});

test("a server without TLS is used unless sslmode requires it", () => {
  expect(ask(login(plain), IS_ENCRYPTED)).toBe("f");
  expect(ask(`${login(plain)} sslmode=require`, IS_ENCRYPTED)).toMatch(/does not support SSL/);
});

test("takes URIs, lists of hosts, sockets and options", () => {
  const uri = `postgresql://mud:s%65cret@127.0.0.1:${plain.port}/game?application_name=my%20mud`;
  expect(ask(uri, "SHOW application_name")).toBe("my mud");
  expect(ask(`postgres://mud@:${plain.port}/game?host=${plain.folder}`, "SELECT current_user")).toBe("mud");
  const hosts = `${login(plain)} host=${secure.folder},127.0.0.1`;
  expect(ask(hosts, "SELECT host(inet_server_addr())")).toBe("127.0.0.1");
  expect(ask(`${login(plain)} options = '-c search_path=other'`, "SHOW search_path")).toBe("other");
  expect(ask(`${login(plain)} password=wrong`, "SELECT 1")).toMatch(/^password authentication failed/);
});

test("a lost connection is opened again, but not in the middle of a transaction", () => {
  const database = host.openDatabase({ engine: "postgres", parameters: login(plain) });
  const drop = () => {
    const [[id]] = database.query("SELECT pg_backend_pid()").rows;
    plain.sql(`SELECT pg_terminate_backend(${id}, 5000), pg_sleep(0.3)`);
  };
  drop();
  database.query("CREATE TABLE bank (n int)");
  database.query("BEGIN; INSERT INTO bank VALUES (-5)");
  drop();
  expect(() => database.query("INSERT INTO bank VALUES (5)")).toThrow(/was lost/);
  database.query("ROLLBACK");
  expect(database.query("SELECT count(*) FROM bank").rows).toEqual([["0"]]);
});

test("ldmud: results and notices reach the callback, and the environment gives the defaults", async () => {
  const source = `
    void answer(int type, mixed data, int query) {
      show(({ type, mappingp(data) ? m_entry(data, "n") : data, query }));
      if (query == 6) shutdown(0);
    }
    void run() {
      show(pg_connect("sslmode=sometimes", #'answer));
      pg_connect("dbname=game user=mud", #'answer);
      pg_query("CREATE TEMPORARY TABLE t (n INT, s TEXT)");
      pg_query("INSERT INTO t VALUES (1, '" + pg_conv_string("it's") + "'), (2, NULL)");
      pg_query("SELECT * FROM t ORDER BY n");
      pg_query("SELECT n FROM t ORDER BY n", 1);
      pg_query("DO $$ BEGIN RAISE NOTICE 'hello'; END $$");
      pg_query("SELECT 1 / 0");
      show(pg_pending());
    }`;
  expect(await play("ldmud", source, { env: { PGHOST: plain.folder, PGPORT: plain.port } })).toEqual([
    -1,
    6,
    [100, "success", 0],
    [1, "CREATE TABLE", 1],
    [1, "INSERT 0 2", 2],
    [
      2,
      [
        ["n", "s"],
        ["1", "it's"],
        ["2", ""],
      ],
      3,
    ],
    [2, ["1", "2"], 4],
    [99, "NOTICE:  hello\n", 0],
    [1, "DO", 5],
    [7, "ERROR:  division by zero\n", 6],
  ]);
});

test("fluffos: rows count from 0, and a shutdown waits for queued statements", async () => {
  const source = `void run() {
    mixed db = db_connect("127.0.0.1:${plain.port}", "game", "mud", __USE_POSTGRES__);
    show(db_connect("127.0.0.1:${plain.port}", "it's host=none", "mud", __USE_POSTGRES__));
    show(({ db_exec(db, "SELECT 1.5 AS f, 'Grüße' AS s"), db_fetch(db, -1), db_fetch(db, 0) }));
    db_exec(db, "CREATE TABLE queued (n int)");
    for (int n = 0; n < 10; n++) async_db_exec(db, "INSERT INTO queued SELECT 1 FROM pg_sleep(0.05)", (: 0 :));
    shutdown(0);
  }`;
  expect(await play("fluffos", source)).toEqual([
    expect.stringContaining("database 'it's host=none' does not exist"),
    [1, ["f", "s"], ["1.5", "Grüße"]],
  ]);
  expect(ask(login(plain), "SELECT count(*) FROM queued")).toBe("10");
});

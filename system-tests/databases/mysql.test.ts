import { play, startMariadb } from "./database-servers.ts";

let server = null;
beforeAll(async () => {
  server = await startMariadb();
}, 180_000);
afterAll(() => server?.stop());

const fluffos = (body) =>
  play(
    "fluffos",
    `string place = "127.0.0.1:${server.port}";
    mixed row(int db, string sql) { mixed count = db_exec(db, sql); return stringp(count) ? count : db_fetch(db, 1); }
    void run() { mixed db = db_connect(place, "game", "mud"); ${body} shutdown(0); }`,
  );
const ldmud = (body, env = { MYSQL_HOST: "127.0.0.1", MYSQL_TCP_PORT: server.port }) =>
  play("ldmud", `void run() { int db = db_connect("game", "mud", "secret"); ${body} shutdown(0); }`, { env });

/** Has the server drop the session, from a second one, and gives the news time to arrive. */
const dropSession = (other, id) =>
  `int other = ${other}; db_exec(other, "KILL " + ${id}); db_exec(other, "SELECT SLEEP(0.3)");`;

test("fluffos: a host means MySQL, and values have FluffOS's types", async () => {
  const shown = await fluffos(`
    show(db_status());
    db_exec(db, "CREATE TEMPORARY TABLE t (n BIGINT, s TEXT, f REAL, d DECIMAL(5, 2), b BLOB, day DATE, flag BIT)");
    show(db_exec(db, "INSERT INTO t VALUES (9223372036854775807, 'Grüße', 2, -12.75, 'ab', '2001-02-03', 1)"));
    mixed *all = row(db, "SELECT *, NULL FROM t");
    show(({ all[0] == MAX_INT, all[1], floatp(all[2]), all[3], bufferp(all[4]), all[5], undefinedp(all[6]), undefinedp(all[7]) }));
    show(db_fetch(db, 0)[0..1]);
    show(row(db, "SELECT SUM(n) FROM (SELECT 2 n UNION SELECT 3) s"));
    show(db_exec(db, "SELEKT"));
    show(db_connect(place, "other", "mud"));
    show(row(db_connect("${server.socket}", "game", "mud", __DEFAULT_DB__), "SELECT DATABASE()"));`);
  expect(shown).toEqual([
    "Handle: 1 (MySQL)\n",
    0,
    [1, "Grüße", 1, -12, 1, "2001-02-03", 1, 1],
    ["n", "s"],
    [5],
    expect.stringContaining("SQL syntax"),
    expect.stringContaining("Access denied"),
    ["game"],
  ]);
});

test("fluffos: a shutdown waits for queued statements, also those of a closed handle", async () => {
  await fluffos(`
    db_exec(db, "CREATE TABLE queued (n INT)");
    for (int n = 0; n < 10; n++) async_db_exec(db, "INSERT INTO queued SELECT SLEEP(0.05)", (: 0 :));
    db_close(db);`);
  expect(server.sql("SELECT count(*) FROM game.queued")).toBe("10");
});

test("fluffos: the rest of a transaction is not committed on a new connection", async () => {
  const shown = await fluffos(`
    db_exec(db, "CREATE TABLE bank (n INT)");
    db_exec(db, "BEGIN");
    db_exec(db, "INSERT INTO bank VALUES (-5)");
    ${dropSession('db_connect(place, "game", "mud")', 'row(db, "SELECT CONNECTION_ID()")[0]')}
    show(({ db_exec(db, "INSERT INTO bank VALUES (2)"), db_exec(db, "INSERT INTO bank VALUES (3)"), db_commit(db) }));
    show(row(db, "SELECT count(*) FROM bank"));`);
  const lost = expect.stringContaining("was lost");
  expect(shown).toEqual([[lost, lost, 0], [0]]);
});

test("ldmud: rows are text, and the counts are the C library's", async () => {
  const shown = await ldmud(`
    db_exec(db, "CREATE TEMPORARY TABLE t (n INT AUTO_INCREMENT PRIMARY KEY, s TEXT)");
    db_exec(db, "INSERT INTO t (s) VALUES ('" + db_conv_string("it's\\n") + "'), (NULL)");
    show(({ db_affected_rows(db), db_insert_id(db), db_error(db) }));
    db_exec(db, "UPDATE t SET n = n");
    show(db_affected_rows(db));
    db_exec(db, "SELECT * FROM t ORDER BY n");
    show(({ db_coldefs(db), db_fetch(db), db_fetch(db), db_fetch(db), db_coldefs(db) }));
    show(({ db_exec(db, "SELEKT"), stringp(db_error(db)), db_handles(), db_close(db) }));`);
  expect(shown).toEqual([[2, 1, 0], 0, [["n", "s"], ["1", "it's\n"], ["2", 0], 0, 0], [0, 1, [1], 1]]);
});

test("ldmud: CALL gives its first result, and the session goes on", async () => {
  const shown = await ldmud(
    `db_exec(db, "CREATE PROCEDURE two() BEGIN SELECT 7; SELECT 8; END");
    db_exec(db, "CREATE PROCEDURE none() BEGIN END");
    foreach (string sql : ({ "CALL two()", "CALL none()", "SELECT 9" })) show(({ db_exec(db, sql), db_fetch(db) }));`,
    { MYSQL_UNIX_PORT: server.socket },
  );
  expect(shown).toEqual([
    [1, ["7"]],
    [1, 0],
    [1, ["9"]],
  ]);
});

test("ldmud: a connection that the server dropped is opened again", async () => {
  const shown = await ldmud(`
    db_exec(db, "SELECT CONNECTION_ID()");
    ${dropSession('db_connect("game", "mud", "secret")', "db_fetch(db)[0]")}
    show(({ db_error(other), db_exec(db, "SELECT 1"), db_error(db), db_fetch(db) }));`);
  expect(shown).toEqual([[0, 1, 0, ["1"]]]);
});

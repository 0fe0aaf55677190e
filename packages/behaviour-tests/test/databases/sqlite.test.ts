import { describeSqlite } from "@lpcc/test-files";
import { float, gameFiles, runLpc, testSnippets } from "@lpcc/test-worlds";
import fc from "fast-check";

describeSqlite("SQLite from LPC", () => {
  const opened = `int db = db_connect("", "/game.db", "", __USE_SQLITE3__);`;
  testSnippets({ dialect: "fluffos", files: gameFiles("fluffos") }, [
    [
      `${opened} return ({ db_exec(db, "SELECT 1 a, 2.0 b, x'07' c"), db_fetch(db, 0), db_fetch(db, 1), db_fetch(db, 2) });`,
      [1, ["a", "b", "c"], [1, float(2), { bytes: [7] }], []],
    ],
    [
      `${opened} db_exec(db, "CREATE TABLE t (n); BEGIN; INSERT INTO t VALUES (1)"); return ({ db_rollback(db), db_exec(db, "SELECT * FROM t") });`,
      [1, 0],
    ],
    [`db_connect("", "../game.db", "", __USE_SQLITE3__)`, "unable to open database file"],
    [`db_exec(99, "SELECT 1")`, /invalid database handle/],
  ]);

  testSnippets(
    { dialect: "ldmud", prelude: `void create() { sl_open("/game.db"); sl_exec("CREATE TABLE t (v UNIQUE)"); }` },
    [
      [
        `sl_exec("INSERT INTO t VALUES (?), (?), (?)", "é", 1.5, __INT_MAX__); return ({ sl_insert_id(), sl_exec("SELECT * FROM t") });`,
        [3, [["é"], [float(1.5)], [2n ** 63n - 1n]]],
      ],
      [`sl_exec("SELECT * FROM t WHERE 0")`, 0],
      [`sl_exec("INSERT INTO t VALUES (7), (7)")`, /sl_exec: UNIQUE constraint failed/],
      [`sl_exec("ATTACH 'other.db' AS other")`, /not authorized/],
      [`sl_exec("SELECT ?", ({}))`, /Bad argument 2 to sl_exec/],
      [`sl_open("/second.db")`, /already has a database open/],
    ],
  );
});

describeSqlite("the C drivers' SQLite", () => {
  const prelude = `void create() {
    sl_open("/game.db");
    sl_exec("CREATE TABLE owner (id INTEGER PRIMARY KEY, name)");
    sl_exec("CREATE TABLE item (owner REFERENCES owner (id) ON DELETE CASCADE)");
    sl_exec("INSERT INTO owner VALUES (1, 'anna')");
    sl_exec("INSERT INTO item VALUES (1)");
  }`;
  const exec = (sql, ...values) => `sl_exec(${[JSON.stringify(sql), ...values]})`;
  const counting = (rest) => exec(`WITH s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s ${rest}) SELECT sum(n) FROM s`);
  testSnippets({ dialect: "ldmud", prelude }, [
    [`${exec("REPLACE INTO owner VALUES (1, 'anna')")}; return ${exec("SELECT count(*) FROM item")};`, [[1]]],
    [`${exec("INSERT INTO item VALUES (9)")}; return ${exec("DELETE FROM item WHERE owner = 9 RETURNING 1")};`, [[1]]],
    [exec(`SELECT id FROM owner WHERE "name" = "anna"`), [[1]]],
    [exec(`SELECT (SELECT "name" FROM owner), "name", "it's ""so"""`), [["anna", "name", `it's "so"`]]],
    [exec(`SELECT owner."anna" FROM owner`), /no such column/],
    [exec("SELECT 7 / ?, 7 / ?, typeof(?)", "2.0", 2, "2.0"), [[float(3.5), 3, "real"]]],
    [exec("SELECT 2.0; -- two"), [[float(2)]]],
    [exec("SELECT ?, ?", 'b""', '""'), [[{ bytes: [] }, ""]]],
    [exec("SELECT ?", 1, 2), [[1]]],
    [exec("SELECT ?, typeof(?)", 1), [[1, "null"]]],
    [exec("SELECT :a, ?, :a, ?2, @b, $c, '?'", 1, 2, 3, 4), [[1, 2, 1, 2, 3, 4, "?"]]],
    [exec("SELECT 1 AS a, 2 AS a, 3 AS '0'"), [[1, 2, 3]]],
    [exec("; SELECT 1; SELECT 2"), [[1]]],
    [exec(" -- nothing"), 0],
    [counting("WHERE n < 3 OR n = 3"), [[10]]],
    [counting("-- comment\n LIMIT 3"), [[6]]],
    [exec("/* ; */ ; attach 'other.db' AS o"), /not authorized/],
    [exec("VACUUM main INTO 'other.db'"), /not authorized/],
    [exec("PRAGMA 'temp_store_directory' = '.'"), /not authorized/],
  ]);

  test("a string is never cut at a zero byte", () => {
    const source = `mixed run() { mixed rows; sl_open("/a.db"); return catch(rows = sl_exec("SELECT ?", "a\\x00z")) || rows[0][0]; }`;
    expect(runLpc(source, { dialect: "ldmud" })).toBe("a\0z");
  });

  test("a trigger's semicolons do not end it", () => {
    const script = `CREATE TABLE t (n); CREATE TABLE log (n);
      CREATE TRIGGER copy AFTER INSERT ON t BEGIN
        INSERT INTO log SELECT CASE WHEN new.n THEN ';' END; INSERT INTO log VALUES (2);
      END; INSERT INTO t VALUES (1)`;
    const source = `mixed run() {
      int db = db_connect("", "/game.db");
      db_exec(db, ${JSON.stringify(script)});
      return ({ db_exec(db, "SELECT * FROM log"), db_fetch(db, 1) });
    }`;
    expect(runLpc(source, { dialect: "fluffos", files: gameFiles("fluffos") })).toEqual([2, [";"]]);
  });

  test.each([
    ["PRAGMA user_version", ["user_version", 0]],
    [";;;; pragma main . 'user_version' /* = 1 */ = -2", ["user_version", "-2"]],
    ["EXPLAIN PRAGMA table_info('t')", ["table_info", "t"]],
  ])("the master is asked about %s", (sql, asked) => {
    const master = `mixed asked;
      string get_master_uid() { return "root"; }
      void inaugurate_master() { set_driver_hook(2, (: "root" :)); }
      int valid_write() { return 1; }
      int privilege_violation(string what, mixed who, mixed name, mixed value) { asked = ({ name, value }); return 0; }
      mixed query_asked() { return asked; }`;
    const source = `mixed run() { sl_open("/a.db"); return ({ catch(${exec(sql)}), "/master"->query_asked() }); }`;
    expect(runLpc(source, { dialect: "ldmud", files: { "master.c": master } })).toEqual([
      expect.stringContaining("not authorized"),
      asked,
    ]);
  });

  test("any text in double quotes that names no column is a string", () => {
    const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."ab'\"`;?-/* ") }), { seed: 4, numRuns: 60 });
    const sql = `SELECT ${texts.map((text) => `"${text.replaceAll('"', '""')}"`)}`;
    expect(runLpc(`mixed run() { sl_open("/a.db"); return ${exec(sql)}; }`, { dialect: "ldmud" })).toEqual([texts]);
  });
});

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { jest } from "@jest/globals";
import { createNodeHost } from "@lpcc/node-host";
import { describeSqlite, freePort, hasSqlite } from "@lpcc/test-files";

const root = fs.mkdtempSync(join(tmpdir(), "lpcc-sqlite-"));
const host = createNodeHost({ root, offline: true });
const open = (path) => host.openDatabase({ engine: "sqlite", path });
const at = (name) => join(root, name);
afterAll(async () => {
  await host.close();
  fs.rmSync(root, { recursive: true });
});

/** Leaves a transaction open whose changed pages have reached the file, because the cache is so small. */
function openInMidTransaction(path) {
  const database = open(path);
  database.queryAll(`
    CREATE TABLE t AS WITH s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < 500) SELECT 1 n, zeroblob(2000) FROM s;
    PRAGMA cache_size = 5; BEGIN; UPDATE t SET n = 2`);
  return database;
}

describeSqlite("an SQLite file", () => {
  test("is locked against another process's read during a transaction, and stays whole", () => {
    const database = openInMidTransaction("/read.db");
    const reader = `
      const Database = process.getBuiltinModule("node:sqlite")?.DatabaseSync ?? require(process.argv[2]);
      new Database(process.argv[1], { timeout: 0 }).exec("SELECT * FROM t")`;
    const { stderr } = spawnSync(process.execPath, ["-e", reader, at("read.db"), "better-sqlite3"], {
      encoding: "utf8",
    });
    expect(stderr).toContain("database is locked");
    expect(database.queryAll("COMMIT; SELECT sum(n) FROM t").rows).toEqual([[1000n]]);
  });

  test("rolls back a transaction that a kill cut short, also beside the lock folder of lpcc 0.1", () => {
    openInMidTransaction("/live.db");
    for (const suffix of ["", "-journal"]) fs.copyFileSync(at(`live.db${suffix}`), at(`cut.db${suffix}`));
    fs.mkdirSync(at("cut.db.lock"));
    expect(open("/cut.db").queryAll("SELECT sum(n) FROM t; PRAGMA integrity_check").rows).toEqual([[500n], ["ok"]]);
  });

  test("can be read by one object while another has a transaction open", () => {
    open("/two.db").queryAll("CREATE TABLE t (n); INSERT INTO t VALUES (1); BEGIN; INSERT INTO t VALUES (2)");
    expect(open("/two.db").query("SELECT * FROM t").rows).toEqual([[1n]]);
  });

  test("opens with what is only in its write-ahead log", () => {
    open("/wal.db").queryAll("PRAGMA journal_mode = WAL; CREATE TABLE t (n); INSERT INTO t VALUES (1)");
    for (const suffix of ["", "-wal"]) fs.copyFileSync(at(`wal.db${suffix}`), at(`left.db${suffix}`));
    expect(open("/left.db").query("SELECT * FROM t").rows).toEqual([[1n]]);
  });

  test("in a bundle opens with its write-ahead log once, and keeps later writes", async () => {
    for (const folder of ["lib", "deployed"]) fs.mkdirSync(at(folder));
    open("/lib/a.db").queryAll("PRAGMA journal_mode = WAL; CREATE TABLE t (n); INSERT INTO t VALUES (1)");
    fs.writeFileSync(
      at("lib/master.c"),
      `string get_master_uid() { return "root"; }
      int valid_write() { return 1; }
      void flag(string name) {
        sl_open("/a.db");
        catch(debug_message("counted " + sl_exec("UPDATE t SET n = n + 1 RETURNING n")[0][0], 1));
        shutdown(0);
      }`,
    );
    fs.symlinkSync(resolve("node_modules"), at("deployed/node_modules"), "junction");
    const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" }).stdout;
    node(
      resolve("scripts/lpcc.js"),
      "bundle",
      "lib",
      "--dialect",
      "ldmud",
      "--master",
      "master",
      "-o",
      "deployed/mud.mjs",
    );
    const port = await freePort();
    const play = () => node("deployed/mud.mjs", "--offline", "--port", port, "-fgo");
    expect([play(), play()]).toEqual([expect.stringContaining("counted 2"), expect.stringContaining("counted 3")]);
  });

  test("gets the mode that the umask leaves of 644", () => {
    open("/mode.db").query("CREATE TABLE t (n)");
    fs.writeFileSync(at("plain"), "", { mode: 0o644 });
    expect(fs.statSync(at("mode.db")).mode).toBe(fs.statSync(at("plain")).mode);
  });

  test("that is no database is refused, and left alone", () => {
    const text = "not a database\n".repeat(20);
    fs.writeFileSync(at("text.db"), text);
    expect(() => open("/text.db").query("CREATE TABLE t (n)")).toThrow("file is not a database");
    expect(fs.readFileSync(at("text.db"), "utf8")).toBe(text);
  });

  test.each(["", "WHERE n > 0 OR n < 0"])("outlives an endless recursion %s", (condition) => {
    const database = open(":memory:");
    let now = 0;
    const clock = jest.spyOn(performance, "now").mockImplementation(() => (now += 100));
    const endless = `WITH s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s ${condition}) SELECT count(*) FROM s`;
    expect(() => database.query(endless)).toThrow("interrupted");
    clock.mockRestore();
    expect(database.query("SELECT 1").rows).toEqual([[1n]]);
  });

  test("stores a view as it was written", () => {
    const view = "CREATE VIEW v AS WITH s(n) AS (SELECT 1 UNION SELECT n FROM s) SELECT * FROM s";
    expect(open(":memory:").queryAll(`${view}; SELECT sql FROM sqlite_master`).rows).toEqual([[view]]);
  });
});

(hasSqlite ? test.skip : test)("without SQLite, the error says how to get it", () => {
  expect(() => open("/a.db")).toThrow(/Node 24.16 or later.*run "npm (install|rebuild) better-sqlite3/);
});

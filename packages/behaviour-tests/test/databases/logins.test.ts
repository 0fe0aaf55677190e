import { configuredEngine, engineMacros } from "@lpcc/driver-fluffos/databases";
import { readPostgresParameters } from "@lpcc/node-host/databases";
import { gameFiles, testSnippets } from "@lpcc/test-worlds";
import fc from "fast-check";

describe("libpq's parameters", () => {
  const read = (text, variables = {}) => readPostgresParameters(text, (name) => variables[name]);

  test.each([
    ["host = db  dbname='my game' password=a\\ b user=''", { host: "db", dbname: "my game", password: "a b" }],
    ["postgresql://", {}],
    ["postgres://a%40b:c@[::1]:5,db/game", { user: "a@b", password: "c", host: "::1,db", port: "5,", dbname: "game" }],
    ["postgresql://%2Frun%2Fdb?ssl=true&port=5", { host: "/run/db", port: "5", sslmode: "require" }],
  ])("%s", (text, expected) => expect(read(text)).toEqual(expected));

  test("the environment gives only what is left out", () => {
    expect(read("host=a", { PGHOST: "b", PGSSLMODE: "require" })).toEqual({ host: "a", sslmode: "require" });
  });

  test.each([
    ["sslmode=requre", /sslmode value: "requre"/],
    ["channel_binding=require", /channel_binding/],
    ["hots=db", /option "hots"/],
    ["host=db password='secret", /^expected name=value or name='value' at character 8$/],
    ["postgres://db/%zz", /percent-encoding/],
  ])("%s is refused", (text, message) => expect(() => read(text)).toThrow(message));

  test("any password survives both notations", () => {
    const property = fc.property(fc.string({ minLength: 1 }), (password) => {
      expect(read(`password='${password.replace(/['\\]/g, "\\$&")}'`)).toEqual({ password });
      expect(read(`postgres://:${encodeURIComponent(password)}@`)).toEqual({ password });
    });
    fc.assert(property, { seed: 12 });
  });
});

describe("FluffOS's choice of engine", () => {
  // A world in memory refuses servers, which shows that no SQLite file was meant.
  testSnippets({ dialect: "fluffos", files: gameFiles("fluffos") }, [
    [`db_connect("localhost", "game")`, "A world in memory has no database servers"],
    [`db_connect("", "game", "mud")`, "A world in memory has no database servers"],
    ["__DEFAULT_DB__ == __USE_MYSQL__", 1],
  ]);

  test("follows the numbers and the default of local_options", () => {
    const options = { USE_POSTGRES: "2", USE_SQLITE3: "1", DEFAULT_DB: "USE_POSTGRES" };
    expect([0, 1, 2].map((number) => configuredEngine(options, number))).toEqual(["postgres", "sqlite", "postgres"]);
    expect(engineMacros(options)).toEqual({ __USE_SQLITE3__: "1", __USE_POSTGRES__: "2", __DEFAULT_DB__: "2" });
  });
});

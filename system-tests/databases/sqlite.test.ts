import { sqliteProblem } from "../../test/support/sqlite.ts";

test("this machine has SQLite, so `npm test` does not skip its tests", () => {
  expect(sqliteProblem).toBeUndefined();
});

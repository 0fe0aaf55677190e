import { hasSqlite } from "@lpcc/test-files";

test("this machine has SQLite, so `npm test` does not skip its tests", () => {
  expect(hasSqlite).toBe(true);
});

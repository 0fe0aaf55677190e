import { createRequire } from "node:module";

function findSqlite() {
  try {
    if (process.getBuiltinModule("node:sqlite")) return true;
    const Database = createRequire(import.meta.url)("better-sqlite3");
    new Database(":memory:").close();
    return true;
  } catch {
    return false;
  }
}

/** False on a Node 20 where the optional better-sqlite3 was not built. */
export const hasSqlite = findSqlite();

/** `npm run test:databases` fails where these are skipped. */
export const describeSqlite = hasSqlite ? describe : describe.skip;

import { attempt } from "@lpcc/host";
import { createNodeHost } from "@lpcc/node-host";

const host = createNodeHost({ root: "." });

/** Why there is no SQLite, as on a Node 20 where the optional better-sqlite3 was not built. */
export const sqliteProblem = attempt(() => host.openDatabase({ engine: "sqlite", path: ":memory:" }).close());

/** `npm run test:databases` fails where these are skipped. */
export const describeSqlite = sqliteProblem?.code === "ENOPKG" ? describe.skip : describe;

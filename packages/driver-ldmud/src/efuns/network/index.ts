import { connectionEfuns } from "./connections.ts";
import { legacyConnectionEfuns } from "./legacy.ts";
import { connectionSettingEfuns } from "./settings.ts";
import { mysqlEfuns, postgresEfuns } from "./sql-servers.ts";
import { sqliteEfuns } from "./sqlite.ts";
import { tlsEfuns } from "./tls.ts";

export const networkEfuns = {
  ...connectionEfuns,
  ...connectionSettingEfuns,
  ...legacyConnectionEfuns,
  ...tlsEfuns,
  ...sqliteEfuns,
  ...mysqlEfuns,
  ...postgresEfuns,
};

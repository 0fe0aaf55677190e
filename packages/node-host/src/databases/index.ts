import type { Clock, Database, DatabaseTarget } from "@lpcc/host";
import type { HostFiles } from "../files/system-files.ts";
import type { EventLoop } from "../node/event-loop.ts";
import { DatabaseServers, type ServerSurroundings } from "./servers.ts";
import { SqliteDatabase } from "./sqlite.ts";

interface Surroundings extends ServerSurroundings {
  readonly files: HostFiles;
  readonly clock: Clock;
}

export class NodeDatabases {
  private readonly host: Surroundings;
  private readonly loop: EventLoop;
  private servers: DatabaseServers | undefined;

  constructor(host: Surroundings, loop: EventLoop) {
    this.host = host;
    this.loop = loop;
  }

  open(target: DatabaseTarget): Database {
    if (target.engine === "sqlite") return this.openSqlite(target.path);
    this.servers ??= new DatabaseServers(this.host, this.loop);
    return this.servers.open(target);
  }

  private openSqlite(path: string): Database {
    const file = path === ":memory:" ? path : this.host.files.locate(path);
    const database: Database = new SqliteDatabase(file, this.host.clock, () => release());
    const release = this.loop.hold(() => database.close());
    return database;
  }
}
export { readPostgresParameters } from "./postgres-parameters.ts";

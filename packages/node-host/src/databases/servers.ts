import { existsSync } from "node:fs";
import type { MessagePort } from "node:worker_threads";
import {
  type Database,
  HostError,
  type HostProcess,
  isLoopback,
  type MysqlLogin,
  type ServerLogin,
  type SqlResult,
} from "@lpcc/host";
import type { EventLoop } from "../node/event-loop.ts";
import { type NodeNetwork, refusedOffline } from "../node/network.ts";
import { connectToMysql, type MysqlRoute } from "./mysql.ts";
import { findPackage } from "./packages.ts";
import { connectToPostgres } from "./postgres.ts";
import { readPostgresParameters } from "./postgres-parameters.ts";
import { postgresRoutes } from "./postgres-routes.ts";
import { databaseWorker, type Reply, type Request, type Route, type WorkerSetup } from "./worker.ts";

export interface ServerSurroundings {
  readonly network: NodeNetwork;
  readonly process: HostProcess;
}

/** Where Debian, Red Hat and MySQL's own builds have the server's socket. */
const MYSQL_SOCKETS = ["/run/mysqld/mysqld.sock", "/var/lib/mysql/mysql.sock", "/tmp/mysql.sock"];
const ANSWER_TIMEOUT_MS = 30_000;

const CLIENTS = {
  postgres: { product: "PostgreSQL", packageName: "pg", entry: "pg" },
  mysql: { product: "MySQL", packageName: "mysql2", entry: "mysql2/promise" },
};

const threads = () => process.getBuiltinModule("node:worker_threads");

function findClient(engine: ServerLogin["engine"]): string {
  const { product, packageName, entry } = CLIENTS[engine];
  const path = findPackage(entry);
  if (path) return path;
  throw new HostError(
    "ENOPKG",
    `${product} needs its client: run "npm install ${packageName}" beside lpcc or the bundle`,
  );
}

/** As in MySQL's own client library, "localhost" means the server's socket. */
function mysqlRoute(login: MysqlLogin): MysqlRoute {
  const socket = login.host === "localhost" && !login.port ? MYSQL_SOCKETS.find((path) => existsSync(path)) : undefined;
  return { ...login, host: socket ?? login.host, isLocal: isLoopback(login.host) };
}

/** The game's side of the worker that talks to database servers. */
export class DatabaseServers {
  private readonly host: ServerSurroundings;
  private readonly loop: EventLoop;
  private readonly port: MessagePort;
  private readonly replyCount = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly waiting = new Map<number, (result: SqlResult | HostError) => void>();
  private lastNumber = 0;

  constructor(host: ServerSurroundings, loop: EventLoop) {
    const { port1, port2 } = new (threads().MessageChannel)();
    const workerData: WorkerSetup = { port: port2, replyCount: this.replyCount };
    const source = `(${databaseWorker})(require, ${connectToPostgres}, ${connectToMysql})`;
    const worker = new (threads().Worker)(source, {
      eval: true,
      workerData,
      transferList: [port2],
      execArgv: [],
    });
    this.host = host;
    this.loop = loop;
    this.port = port1.on("message", (reply: Reply) => this.dispatch(reply));
    loop.hold(async () => {
      await this.drain();
      await worker.terminate();
    });
  }

  open(login: ServerLogin): Database {
    const routes = this.routesFor(login);
    const barred = routes.find(({ host }) => !host.startsWith("/") && !this.host.network.mayReach(host));
    if (barred) throw refusedOffline(barred.host);
    const database = ++this.lastNumber;
    this.send({ kind: "open", database, routes, clientPath: findClient(login.engine) });
    return {
      query: (sql) => this.askAndWait(database, sql),
      queryAll: (sql) => this.askAndWait(database, sql),
      queryLater: (sql, done) =>
        this.ask(database, sql, (result) => setImmediate(() => this.loop.run(() => done(result)))),
      close: () => this.send({ kind: "close", database }),
    };
  }

  private routesFor(login: ServerLogin): Route[] {
    if (login.engine === "mysql") return [mysqlRoute(login)];
    return postgresRoutes(readPostgresParameters(login.parameters, (name) => this.host.process.environment(name)));
  }

  /** Lets the queued statements finish, for as long as the servers go on answering. */
  private drain(): Promise<void> {
    return new Promise((done) => {
      const patience = setTimeout(() => {
        this.host.process.log(
          `A database server gave no answer in ${ANSWER_TIMEOUT_MS / 1000} seconds. Statements given up: ${this.waiting.size}`,
        );
        done();
      }, ANSWER_TIMEOUT_MS);
      const check = (): void => {
        patience.refresh();
        if (this.waiting.size > 0) return;
        clearTimeout(patience);
        done();
      };
      this.port.on("message", check);
      check();
    });
  }

  private ask(database: number, sql: string, done: (result: SqlResult | HostError) => void): void {
    const id = ++this.lastNumber;
    this.waiting.set(id, done);
    this.send({ kind: "query", database, id, sql });
  }

  private askAndWait(database: number, sql: string): SqlResult {
    const answers: (SqlResult | HostError)[] = [];
    const deadline = performance.now() + ANSWER_TIMEOUT_MS;
    this.ask(database, sql, (result) => answers.push(result));
    while (answers.length === 0) {
      const count = Atomics.load(this.replyCount, 0);
      const received = threads().receiveMessageOnPort(this.port);
      if (received) {
        this.dispatch(received.message);
      } else if (Atomics.wait(this.replyCount, 0, count, deadline - performance.now()) === "timed-out") {
        throw new HostError("ETIMEDOUT", `The database server gave no answer in ${ANSWER_TIMEOUT_MS / 1000} seconds`);
      }
    }
    if (answers[0] instanceof HostError) throw answers[0];
    return answers[0];
  }

  private dispatch(reply: Reply): void {
    this.waiting.get(reply.id)?.("result" in reply ? reply.result : new HostError("ESQL", reply.error));
    this.waiting.delete(reply.id);
  }

  private send(request: Request): void {
    this.port.postMessage(request);
  }
}

import { createRequire } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { type Database, HostError, isLoopback, type ServerLogin, type SqlResult } from "@lpcc/host";
import { orUndefined } from "../files/system-files.ts";
import type { EventLoop } from "../node/event-loop.ts";
import { databaseWorker, type Reply, type Request, type WorkerSetup } from "./worker.ts";

const ANSWER_TIMEOUT_MS = 30_000;

const CLIENTS = {
  postgres: { product: "PostgreSQL", packageName: "pg", entry: "pg" },
  mysql: { product: "MySQL", packageName: "mysql2", entry: "mysql2/promise" },
};

const threads = () => process.getBuiltinModule("node:worker_threads");

/** Looks only beside lpcc or the bundle. The current folder may be the mudlib, where LPC could plant a package. */
function findClient(engine: ServerLogin["engine"]): string {
  const { product, packageName, entry } = CLIENTS[engine];
  const path = orUndefined(() => createRequire(import.meta.url).resolve(entry));
  if (path?.includes("node_modules")) return path;
  throw new HostError(
    "ENOPKG",
    `${product} needs its client: run "npm install ${packageName}" beside lpcc or the bundle`,
  );
}

/** The game's side of the worker that talks to database servers. */
export class DatabaseServers {
  private readonly loop: EventLoop;
  private readonly port: MessagePort;
  private readonly replyCount = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly waiting = new Map<number, (result: SqlResult | HostError) => void>();
  private lastNumber = 0;

  constructor(loop: EventLoop) {
    const { port1, port2 } = new (threads().MessageChannel)();
    const workerData: WorkerSetup = { port: port2, replyCount: this.replyCount };
    const worker = new (threads().Worker)(`(${databaseWorker})(require)`, {
      eval: true,
      workerData,
      transferList: [port2],
      execArgv: [],
    });
    this.loop = loop;
    this.port = port1.on("message", (reply: Reply) => this.dispatch(reply));
    loop.hold(async () => void (await worker.terminate()));
  }

  open(login: ServerLogin): Database {
    const database = ++this.lastNumber;
    this.send({ kind: "open", database, login, clientPath: findClient(login.engine), isLocal: isLoopback(login.host) });
    return {
      query: (sql) => this.askAndWait(database, sql),
      queryAll: (sql) => this.askAndWait(database, sql),
      queryLater: (sql, done) =>
        this.ask(database, sql, (result) => setImmediate(() => this.loop.run(() => done(result)))),
      close: () => this.send({ kind: "close", database }),
    };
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

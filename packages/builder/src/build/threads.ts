import { randomUUID } from "node:crypto";
import { BroadcastChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { ModuleRecord } from "@lpcc/loader";
import type { Project } from "../project/project.ts";
import type { RecordExchange } from "./program-builder.ts";

/** What a worker is started with. */
export interface Assignment {
  readonly project: Project;
  readonly writes: boolean;
  readonly paths: readonly string[];
  /** The index of the next path that no thread has taken. */
  readonly cursor: Int32Array;
  readonly channel: string;
}

export function newAssignment(project: Project, writes: boolean, paths: readonly string[]): Assignment {
  return { project, writes, paths, cursor: new Int32Array(new SharedArrayBuffer(4)), channel: randomUUID() };
}

/** Each path comes up in exactly one thread. */
export function* claimPaths({ paths, cursor }: Assignment): Generator<string> {
  for (let index = Atomics.add(cursor, 0, 1); index < paths.length; index = Atomics.add(cursor, 0, 1)) {
    yield paths[index];
  }
}

/** Works without the event loop, since a parent is needed in the middle of a compilation. */
export class BroadcastExchange implements RecordExchange {
  private readonly channel: BroadcastChannel;
  private readonly received = new Map<string, Uint8Array>();

  constructor(name: string) {
    this.channel = new BroadcastChannel(name);
    this.channel.onmessage = (event) => this.receive((event as { data: unknown }).data);
  }

  offer(path: string, record: ModuleRecord): void {
    // A copy, because a small Buffer is a view of a larger pool, all of which would be sent.
    this.channel.postMessage([path, new Uint8Array(record.bytes)]);
  }

  take(path: string): ModuleRecord | undefined {
    const port = this.channel as unknown as MessagePort;
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) this.receive(next.message);
    return ModuleRecord.read(this.received.get(path));
  }

  close(): void {
    this.channel.close();
  }

  private receive(message: unknown): void {
    this.received.set(...(message as [string, Uint8Array]));
  }
}

/** Settles when the worker has ended. Whatever one leaves undone, through any fault, falls to the main thread. */
export function runWorker(file: URL, assignment: Assignment): Promise<void> {
  return new Promise((done) => {
    new Worker(file, { workerData: assignment }).on("error", () => {}).on("exit", () => done());
  });
}

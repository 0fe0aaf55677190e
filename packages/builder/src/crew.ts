import { randomUUID } from "node:crypto";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { type Artifact, firstChange, type Inquiry, ModuleRecord } from "@lpcc/loader";
import { type Assignment, type Delivery, sharedCounter } from "./assignment.ts";
import type { Translate } from "./program-builder.ts";
import { RecordExchange, waitingMessages } from "./record-exchange.ts";

/** Most objects of a compilation are garbage when it ends. With this much room, V8 rarely has to copy them. */
const NURSERY_MEGABYTES = 96;

type Job = Pick<Assignment, "project" | "purpose" | "paths">;

/**
 * The workers, which compile programs before the main thread reaches them. The main thread validates each result as
 * it does a stored one, and only it writes files. So the output is the same whatever the workers do.
 */
export class Crew {
  private readonly job: Job;
  private readonly members: { readonly worker: Worker; readonly port: MessagePort }[] = [];
  private readonly deliveries = new Map<string, Delivery>();
  /** The programs that compiled, of those delivered since `arrivals` was last asked. */
  private readonly arrived: string[] = [];
  private exchange: RecordExchange | undefined;
  private filesOfBoot: ReadonlyMap<string, Uint8Array> | undefined;

  constructor(job: Job) {
    this.job = job;
  }

  get size(): number {
    return this.members.length;
  }

  hire(count: number, script: URL): void {
    if (count <= 0) return;
    const channel = randomUUID();
    const claimed = { duringBoot: sharedCounter(), afterBoot: sharedCounter() };
    this.exchange = new RecordExchange(channel);
    while (this.members.length < count) {
      const { port1: port, port2: farEnd } = new MessageChannel();
      if (this.filesOfBoot) port.postMessage(this.filesOfBoot);
      const worker = new Worker(script, {
        workerData: { ...this.job, claimed, channel, port: farEnd } satisfies Assignment,
        transferList: [farEnd],
        resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES },
      });
      this.members.push({ worker: worker.on("error", () => {}), port });
    }
  }

  /** The workers run no preloads, so they are sent the files that the main thread's preloads wrote. */
  announceBoot(writtenFiles: ReadonlyMap<string, Uint8Array>): void {
    this.filesOfBoot = writtenFiles;
    for (const { port } of this.members) port.postMessage(writtenFiles);
  }

  /** Takes a worker's result where one fits, and else leaves it to `translate`. */
  assisting(translate: Translate): Translate {
    return (inquiry) => {
      const delivered = this.deliveredFor(inquiry);
      if (delivered) return delivered;
      const artifact = translate(inquiry);
      this.exchange?.offer(inquiry.source.path, artifact);
      return artifact;
    };
  }

  *arrivals(): Generator<string> {
    for (this.collect(); this.arrived.length > 0; this.collect()) yield* this.arrived.splice(0);
  }

  dismiss(): void {
    this.exchange?.close();
    this.exchange = undefined;
    this.deliveries.clear();
    for (const { worker, port } of this.members.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }

  private deliveredFor(inquiry: Inquiry): Artifact | undefined {
    const { path } = inquiry.source;
    this.collect();
    const delivery = this.deliveries.get(path);
    const record = ModuleRecord.read(delivery?.record, inquiry.digest);
    if (!delivery || !record) return undefined;
    this.deliveries.delete(path);
    const summary = record.part("summary");
    return firstChange(summary.answers, inquiry)
      ? undefined
      : { record, summary, code: delivery.code, map: delivery.map };
  }

  private collect(): void {
    for (const { port } of this.members) {
      for (const delivery of waitingMessages<Delivery>(port)) {
        this.deliveries.set(delivery.path, delivery);
        if (delivery.code !== undefined) this.arrived.push(delivery.path);
      }
    }
  }
}

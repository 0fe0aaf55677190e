import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { ModuleRecord } from "@lpcc/loader";

/** Works without the event loop, since a parent is needed in the middle of a compilation. */
export function* waitingMessages<Message>(port: MessagePort | BroadcastChannel): Generator<Message> {
  const receive = () => receiveMessageOnPort(port as MessagePort);
  for (let next = receive(); next; next = receive()) yield next.message;
}

/** A small Buffer is a view of a larger pool, all of which would be sent. */
export function bytesToSend(record: ModuleRecord): Uint8Array {
  return new Uint8Array(record.bytes);
}

type Offer = readonly [path: string, record: Uint8Array];

/** Tells the workers what any thread has compiled, so that they can inherit it. */
export class RecordExchange {
  private readonly channel: BroadcastChannel;
  private readonly records = new Map<string, Uint8Array>();

  constructor(name: string) {
    this.channel = new BroadcastChannel(name);
    this.channel.onmessage = (event) => this.records.set(...(event as { data: Offer }).data);
  }

  offer(path: string, record: ModuleRecord): void {
    this.collect();
    this.records.set(path, record.bytes);
    this.channel.postMessage([path, bytesToSend(record)] satisfies Offer);
  }

  take(path: string): ModuleRecord | undefined {
    this.collect();
    return ModuleRecord.read(this.records.get(path));
  }

  close(): void {
    this.channel.close();
  }

  private collect(): void {
    for (const [path, record] of waitingMessages<Offer>(this.channel)) this.records.set(path, record);
  }
}

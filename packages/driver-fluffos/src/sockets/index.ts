import { Traffic } from "@lpcc/connections";
import * as codes from "@lpcc/dialects/fluffos";
import type { Endpoint, Host } from "@lpcc/host";
import type { LpcObject, World } from "@lpcc/runtime";
import type { FileGate } from "@lpcc/runtime/files";
import type { FluffosConnections } from "../connections/index.ts";
import type { Master } from "../master/master.ts";
import type { Config } from "../settings/index.ts";
import { NO_ENDPOINT } from "./addresses.ts";
import { LpcSocket, type SocketMode } from "./socket.ts";

/** A runaway loop of `socket_create` must leave descriptors for the players. */
const MOST_SOCKETS = 4096;

interface SocketTableParts {
  readonly config: Config;
  readonly host: Host;
  readonly world: World;
  readonly master: Master;
  readonly files: FileGate;
  readonly connections: FluffosConnections;
}

/** The sockets that LPC has made, by number, and the rules on who may use them. */
export class Sockets {
  /** A closed socket stays here until its number is used again. */
  readonly table: LpcSocket[] = [];
  readonly traffic: Traffic;
  private readonly owners = new WeakSet<LpcObject>();
  private lastLookUp = -1;

  private readonly config: Config;
  private readonly host: Host;
  private readonly world: World;
  private readonly master: Master;
  private readonly files: FileGate;

  constructor(parts: SocketTableParts) {
    this.config = parts.config;
    this.host = parts.host;
    this.world = parts.world;
    this.master = parts.master;
    this.files = parts.files;
    this.traffic = new Traffic(parts.connections.stats);
    parts.world.onDestruct((object) => this.closeAllOf(object));
  }

  get isFull(): boolean {
    return this.table.length >= MOST_SOCKETS && this.table.every(({ state }) => state !== "CLOSED");
  }

  /** The key by which a callback of `resolve` knows its question. */
  nextLookUpKey(): number {
    return ++this.lastLookUp;
  }

  create(mode: SocketMode): LpcSocket {
    const { config, host, world, files, traffic } = this;
    const owner = world.thisObject;
    const free = this.table.findIndex(({ state }) => state === "CLOSED");
    const socket = new LpcSocket(
      { config, host, world, files, traffic },
      free < 0 ? this.table.length : free,
      mode,
      owner,
    );
    this.table[socket.number] = socket;
    this.owners.add(owner);
    return socket;
  }

  handOver(socket: LpcSocket, owner: LpcObject): void {
    socket.owner = owner;
    socket.heir = undefined;
    this.owners.add(owner);
  }

  mayCreate(operation: string): boolean {
    const { master, world } = this;
    return master.approves("valid_socket", world.thisObject, operation, [-1, world.thisObject, "N/A", -1]);
  }

  /** Asks the master, then does `work` with the open socket, or gives the code that says why not. */
  use(operation: string, number: number, work: (socket: LpcSocket) => number, target?: Endpoint): number {
    const { master, world } = this;
    const asked: LpcSocket | undefined = this.table[number];
    const { address, port } = asked?.remote ?? target ?? (asked ? NO_ENDPOINT : { address: "", port: 0 });
    const info = [number, asked?.isOpen ? asked.owner : null, address, port];
    if (!master.approves("valid_socket", world.thisObject, operation, info)) return codes.EESECURITY;
    const socket: LpcSocket | undefined = this.table[number];
    if (!socket) return codes.EEFDRANGE;
    return socket.isOpen ? work(socket) : codes.EEBADF;
  }

  /** Like `use`, for what only the owner may do. */
  useOwn(operation: string, number: number, work: (socket: LpcSocket) => number, target?: Endpoint): number {
    const { world } = this;
    return this.use(
      operation,
      number,
      (socket) => (socket.owner === world.thisObject ? work(socket) : codes.EESECURITY),
      target,
    );
  }

  closeAllOf(object: LpcObject): void {
    if (!this.owners.has(object)) return;
    for (const socket of this.table) if (socket.owner === object && socket.isOpen) socket.close();
  }
}

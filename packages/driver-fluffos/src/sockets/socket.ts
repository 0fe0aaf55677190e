import { InputBuffer, type Traffic } from "@lpcc/connections";
import * as codes from "@lpcc/dialects/fluffos";
import {
  attempt,
  type Endpoint,
  encodeUtf8,
  type Host,
  HostError,
  type Stream,
  succeeds,
  type TcpPort,
  type TlsOptions,
  type UdpPort,
} from "@lpcc/host";
import {
  ByteBuffer,
  Bytes,
  type Closure,
  Float,
  isInt,
  isObject,
  type LpcObject,
  Origin,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { FileGate } from "@lpcc/runtime/files";
import type { Config } from "../settings/index.ts";
import { formatEndpoint, NO_ENDPOINT, parseEndpoint } from "./addresses.ts";
import { decodeMessage, encodeMessage, takeMessage } from "./mud-messages.ts";

const MOST_UNACCEPTED = 128;
const MAX_DATAGRAM_BYTES = 65_507;
/** Encrypted output is never gone at once, so only a real backlog counts as blocked. */
const TLS_BACKLOG_BYTES = 65_536;

export type NameOrFunction = string | Closure;
export type SocketState = "CLOSED" | "CLOSING" | "UNBOUND" | "BOUND" | "LISTEN" | "HANDSHAKE" | "DATA_XFER";

export interface SocketMode {
  /** As `socket_status` shows it. */
  readonly name: string;
  readonly carries: "values" | "stream" | "datagrams";
  readonly isBinary?: boolean;
  readonly isSecure?: boolean;
}

/** By the number that `socket_create` takes. */
export const SOCKET_MODES: readonly SocketMode[] = [
  { name: "MUD", carries: "values" },
  { name: "STREAM", carries: "stream" },
  { name: "DATAGRAM", carries: "datagrams" },
  { name: "STREAM", carries: "stream", isBinary: true },
  { name: "DATAGRAM", carries: "datagrams", isBinary: true },
  { name: "STREAM_TLS", carries: "stream", isSecure: true },
  { name: "STREAM_TLS_BINARY", carries: "stream", isBinary: true, isSecure: true },
];

export const SocketOption = { verifyPeer: 1, serverName: 2, certificate: 3, key: 4 } as const;

interface SocketParts {
  readonly config: Config;
  readonly host: Host;
  readonly world: World;
  readonly files: FileGate;
  readonly traffic: Traffic;
}

/** One socket of the `socket_*` efuns. Its methods give their result codes; the table has checked the caller. */
export class LpcSocket {
  state: SocketState = "UNBOUND";
  callbacks: { read?: NameOrFunction; write?: NameOrFunction; close?: NameOrFunction } = {};
  /** The object that may acquire it, while a release is under way. */
  heir: LpcObject | undefined;
  readonly options = new Map<number, Value>();
  private tcpPort: TcpPort | undefined;
  private udpPort: UdpPort | undefined;
  private stream: Stream | undefined;
  private serverTls: TlsOptions | undefined;
  private readonly unaccepted: Stream[] = [];
  private readonly messages = new InputBuffer(0);
  private readonly textDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** Nothing may be written until the write callback has been called. */
  private isBlocked = false;
  private readonly config: Config;
  private readonly host: Host;
  private readonly world: World;
  private readonly files: FileGate;
  private readonly traffic: Traffic;

  constructor(
    parts: SocketParts,
    readonly number: number,
    readonly mode: SocketMode,
    public owner: LpcObject,
  ) {
    this.config = parts.config;
    this.host = parts.host;
    this.world = parts.world;
    this.files = parts.files;
    this.traffic = parts.traffic;
  }

  get isOpen(): boolean {
    return this.state !== "CLOSED" && this.state !== "CLOSING";
  }

  get local(): Endpoint | undefined {
    const local = (this.stream ?? this.tcpPort ?? this.udpPort)?.local;
    return local?.address === "::" ? { ...NO_ENDPOINT, port: local.port } : local;
  }

  get remote(): Endpoint | undefined {
    return this.stream?.remote;
  }

  bind(port: number, place: string | undefined): number {
    if (this.state !== "UNBOUND") return codes.EEISBOUND;
    const { config, host } = this;
    const local = place === undefined ? { address: config.mudIp || undefined, port } : parseEndpoint(place);
    if (!local || local.port < 0 || local.port > 65535) return codes.EEBADADDR;
    const failure = attempt(() => {
      if (this.mode.carries === "datagrams") this.openUdp(local);
      else this.tcpPort = host.network.bindTcp(local);
    });
    if (failure) return failure.code === "EADDRINUSE" ? codes.EEADDRINUSE : codes.EEBIND;
    this.state = "BOUND";
    return codes.EESUCCESS;
  }

  listen(callback: NameOrFunction): number {
    const { tcpPort } = this;
    if (this.mode.carries === "datagrams") return codes.EEMODENOTSUPP;
    if (this.state === "UNBOUND") return codes.EENOADDR;
    if (this.state !== "BOUND" || !tcpPort) return codes.EEISCONN;
    if (this.mode.isSecure && !this.loadServerKeys()) return codes.EELISTEN;
    if (!succeeds(() => tcpPort.listen((stream) => this.announce(stream)))) return codes.EELISTEN;
    this.state = "LISTEN";
    this.callbacks.read = callback;
    return codes.EESUCCESS;
  }

  /** `create` makes the socket for the new connection. */
  accept(read: NameOrFunction, write: NameOrFunction, create: () => LpcSocket): number {
    if (this.mode.carries === "datagrams") return codes.EEMODENOTSUPP;
    if (this.state !== "LISTEN") return codes.EENOTLISTN;
    const stream = this.unaccepted.shift();
    if (!stream) return codes.EEWOULDBLOCK;
    const accepted = create();
    accepted.callbacks = { read, write, close: this.callbacks.close };
    accepted.adopt(stream);
    if (!this.mode.isSecure || accepted.answerHandshake(stream, this.serverTls)) return accepted.number;
    accepted.release();
    return codes.EEACCEPT;
  }

  connect(place: string, read: NameOrFunction, write: NameOrFunction): number {
    if (this.mode.carries === "datagrams") return codes.EEMODENOTSUPP;
    if (this.state === "LISTEN") return codes.EEISLISTEN;
    if (this.stream) return codes.EEISCONN;
    const remote = parseEndpoint(place);
    if (!remote) return codes.EEBADADDR;
    const localPort = this.tcpPort?.local.port;
    const tls = {
      verifyPeer: this.options.get(SocketOption.verifyPeer) === 1,
      serverName: this.textOption(SocketOption.serverName),
    };
    const stream = attempt(() =>
      this.host.network.connect({
        host: remote.address,
        port: remote.port,
        localPort,
        tls: this.mode.isSecure ? tls : undefined,
      }),
    );
    if (stream instanceof HostError) return codes.EECONNECT;
    this.tcpPort?.close();
    this.tcpPort = undefined;
    this.callbacks = { ...this.callbacks, read, write };
    this.adopt(stream);
    this.isBlocked = true;
    if (this.mode.isSecure) this.state = "HANDSHAKE";
    return codes.EESUCCESS;
  }

  adopt(stream: Stream): void {
    this.stream = stream;
    this.state = "DATA_XFER";
    stream.receive({
      connect: () => this.unblock(),
      drain: () => this.unblock(),
      data: (bytes) => this.received(bytes),
      close: () => this.lost(),
    });
  }

  write(message: Value, place: string | undefined): number {
    if (this.mode.carries === "datagrams") return this.sendDatagram(message, place);
    const { stream } = this;
    if (this.state !== "DATA_XFER" || !stream) return codes.EENOTCONN;
    if (place !== undefined) return codes.EEBADADDR;
    if (this.isBlocked) return codes.EEALREADY;
    const carriesValues = this.mode.carries === "values" && !isObject(message);
    const bytes = carriesValues
      ? encodeMessage(this.world, message)
      : Array.isArray(message)
        ? packNumbers(message)
        : toBytes(message);
    if (!bytes) return carriesValues ? codes.EEBADDATA : codes.EETYPENOTSUPP;
    if (bytes.length === 0) return codes.EESUCCESS;
    this.traffic.sent(bytes.length);
    stream.write(bytes);
    this.isBlocked = stream.pendingBytes > (this.mode.isSecure ? TLS_BACKLOG_BYTES : 0);
    return this.isBlocked ? codes.EECALLBACK : codes.EESUCCESS;
  }

  /** A socket with output pending keeps its number until that has gone out. */
  close(): number {
    this.callbacks = {};
    if (this.isBlocked) this.state = "CLOSING";
    else this.release();
    return codes.EESUCCESS;
  }

  private release(): void {
    this.state = "CLOSED";
    for (const part of [this.stream, this.tcpPort, this.udpPort, ...this.unaccepted.splice(0)]) part?.close();
    this.stream = this.tcpPort = this.udpPort = undefined;
  }

  private textOption(option: number): string | undefined {
    const value = this.options.get(option);
    return typeof value === "string" ? value : undefined;
  }

  /** False if the owner has named a key or certificate that it cannot read. */
  private loadServerKeys(): boolean {
    const { files, host } = this;
    const paths = [SocketOption.certificate, SocketOption.key].flatMap((option) => this.textOption(option) ?? []);
    if (paths.length < 2) return true;
    const [certificateFile, keyFile] = paths.map((path) => files.forReading(path, "socket_listen"));
    this.serverTls = { certificateFile, keyFile };
    return [certificateFile, keyFile].every((path) => path !== undefined && host.files.stat(path));
  }

  private answerHandshake(stream: Stream, tls: TlsOptions | undefined): boolean {
    this.state = "HANDSHAKE";
    this.isBlocked = true;
    return tls !== undefined && succeeds(() => stream.startTls("server", tls, (error) => error || this.unblock()));
  }

  private announce(stream: Stream): void {
    if (this.unaccepted.length >= MOST_UNACCEPTED) this.unaccepted.shift()?.abort();
    this.unaccepted.push(stream);
    this.call("read");
  }

  private openUdp(local: Partial<Endpoint>): UdpPort {
    const { host, world } = this;
    this.udpPort = host.network.bindUdp(local, (bytes, sender) => {
      if (this.state !== "BOUND") return;
      const text = this.mode.isBinary ? undefined : host.encoding("UTF-8")?.decode(bytes);
      this.traffic.received(bytes.length);
      this.call("read", text === undefined ? toBuffer(bytes) : world.text.admit(text), formatEndpoint(sender));
    });
    return this.udpPort;
  }

  private sendDatagram(message: Value, place: string | undefined): number {
    if (place === undefined) return codes.EENOADDR;
    const remote = parseEndpoint(place);
    if (!remote) return codes.EEBADADDR;
    const bytes = toBytes(message);
    if (!bytes) return codes.EETYPENOTSUPP;
    const send = (): void => (this.udpPort ?? this.openUdp({})).send(bytes, remote.address, remote.port);
    if (bytes.length > MAX_DATAGRAM_BYTES || !succeeds(send)) return codes.EESENDTO;
    this.traffic.sent(bytes.length);
    return codes.EESUCCESS;
  }

  private received(bytes: Uint8Array): void {
    this.traffic.received(bytes.length);
    if (this.mode.carries === "stream") {
      const data = this.mode.isBinary
        ? toBuffer(bytes)
        : this.world.text.admit(this.textDecoder.decode(bytes, { stream: true }));
      if (data !== "") this.call("read", data);
      return;
    }
    this.messages.add(bytes);
    while (this.state !== "CLOSED") {
      const body = takeMessage(this.messages, this.config.maxByteTransfer);
      if (body === undefined) return;
      if (body === "malformed") this.lost();
      else this.call("read", this.world.execute(() => decodeMessage(this.world, body)) ?? null);
    }
  }

  private unblock(): void {
    if (!this.isBlocked) return;
    this.isBlocked = false;
    if (this.state === "HANDSHAKE") this.state = "DATA_XFER";
    if (this.state === "CLOSING") this.release();
    else this.call("write");
  }

  private lost(): void {
    this.isBlocked = false;
    this.call("close");
    this.release();
  }

  private call(kind: "read" | "write" | "close", ...rest: Value[]): void {
    const callback = this.callbacks[kind];
    if (callback !== undefined) callBack(this.world, this.owner, callback, [this.number, ...rest]);
  }
}

export function callBack(world: World, owner: LpcObject, callback: NameOrFunction, args: readonly Value[]): void {
  world.execute(() =>
    typeof callback === "string"
      ? world.calls.apply(owner, callback, args, Origin.internal)
      : world.closures.call(callback, args),
  );
}

function toBuffer(bytes: Uint8Array): ByteBuffer {
  return new ByteBuffer(new Uint8Array(bytes));
}

function toBytes(message: Value): Uint8Array | undefined {
  if (typeof message === "string") return encodeUtf8(message);
  return message instanceof Bytes ? message.data.slice() : undefined;
}

/** An array goes out as the C driver has it in memory: the low four bytes of each number. */
function packNumbers(items: readonly Value[]): Uint8Array {
  const lowWord = (item: Value): number => {
    if (isInt(item)) return Number(BigInt.asIntN(32, BigInt(item)));
    return item instanceof Float ? new Int32Array(Float64Array.of(item.value).buffer)[0] : 0;
  };
  return new Uint8Array(Int32Array.from(items, lowWord).buffer);
}

import type { HostError } from "./errors.ts";

export interface Endpoint {
  /** Numeric. An IPv4 peer of a dual-stack port has its plain dotted form. */
  readonly address: string;
  readonly port: number;
}

/** Keys and certificates are named by their paths in `Host.adminFiles`. */
export interface TlsOptions {
  readonly keyFile?: string;
  readonly certificateFile?: string;
  readonly passphrase?: string;
  readonly ciphers?: string;
  /** As PEM text. */
  readonly diffieHellman?: string;
  /** Files or folders of trusted certificates. Without any, the system's authorities are trusted. */
  readonly trustPaths?: readonly string[];
  /** Files or folders of revocation lists. */
  readonly revocationPaths?: readonly string[];
  /** Fail the handshake unless the peer's certificate is trusted. */
  readonly verifyPeer?: boolean;
  /** As a server, ask for a certificate. */
  readonly requestCertificate?: boolean;
  readonly serverName?: string;
}

export interface PeerCertificate {
  /** Why it is not trusted, by OpenSSL's name, such as `CERT_REVOKED`. Undefined if it is trusted. */
  readonly objection: string | undefined;
  /** Pairs of a short name, such as `CN`, and its value. */
  readonly subject: readonly (readonly [string, string])[];
  readonly alternativeNames: readonly (readonly [string, string])[];
}

export interface TlsSession {
  readonly cipher: string;
  readonly protocol: string;
  readonly peer: PeerCertificate | undefined;
}

export interface StreamEvents {
  /** An outgoing connection is established. */
  connect?(): void;
  data(bytes: Uint8Array): void;
  /** All that was written has gone out, after some of it had to wait. */
  drain?(): void;
  /**
   * The peer hung up, or the connection failed. A peer that has closed only its own side still takes our last words,
   * so the receiver must call `close` when it is done. Not called after `close` or `abort`.
   */
  close(error?: HostError): void;
}

/** A connection. Its events come from the event loop, never from within a call to one of its methods. */
export interface Stream {
  readonly local: Endpoint;
  readonly remote: Endpoint;
  /** What the peer speaks, where the transport has settled that: a WebSocket names it as its subprotocol. */
  readonly protocol?: "telnet" | "ascii" | "binary";
  readonly tls: TlsSession | undefined;
  /** Bytes written that the peer has not yet taken. */
  readonly pendingBytes: number;
  /** Nothing is read until this is called. A later call replaces the receiver. */
  receive(events: StreamEvents): void;
  /** The stream keeps `bytes`: do not change them afterwards. */
  write(bytes: Uint8Array): void;
  pause(): void;
  resume(): void;
  startTls(role: "client" | "server", options: TlsOptions, done: (error?: HostError) => void): void;
  /** Sends what is pending, then hangs up. */
  close(): void;
  abort(): void;
}

export interface ListenOptions {
  /** Without one, every address of the machine. */
  readonly address?: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** A listening socket that the process inherited, to use instead of the port. */
  readonly descriptor?: number;
  readonly tls?: TlsOptions;
  /** The driver's own port, as opposed to a socket that LPC opens. */
  readonly isDriversOwn?: boolean;
  /** Serve the browser terminal over HTTP, and take connections as WebSockets. */
  readonly web?: boolean;
  /** A folder of the mudlib whose pages the web port serves too. */
  readonly webFolder?: string;
}

/** A TCP port that is taken for us. */
export interface TcpPort {
  readonly local: Endpoint;
  listen(accept: (stream: Stream) => void): void;
  close(): void;
}

export interface ConnectOptions {
  /** A name or a numeric address. */
  readonly host: string;
  readonly port: number;
  readonly localPort?: number;
  readonly tls?: TlsOptions;
}

export type UdpOptions = Partial<Endpoint> & Pick<ListenOptions, "isDriversOwn">;

export interface UdpPort {
  readonly local: Endpoint;
  send(bytes: Uint8Array, host: string, port: number): void;
  close(): void;
}

/** What one client, or all together, may take of the server. */
export interface ConnectionLimits {
  readonly maxConnections: number;
  /** Loopback is exempt, since a proxy on this machine speaks for many. */
  readonly maxConnectionsPerAddress: number;
  /** Further input waits; none is lost. */
  readonly commandsPerSecond: number;
  /** Bytes that may wait for a client before further output is discarded. */
  readonly maxPendingOutput: number;
}

export const DEFAULT_CONNECTION_LIMITS: ConnectionLimits = {
  maxConnections: 10_000,
  maxConnectionsPerAddress: 100,
  commandsPerSecond: 500,
  maxPendingOutput: 1 << 20,
};

export function isLoopback(host: string): boolean {
  return /^(?:localhost|::1|(?:::ffff:)?127(?:\.(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3})$/i.test(host);
}

/** Methods throw a `HostError` for what is known at once, such as a port in use or a refusal under `--offline`. */
export interface Network {
  readonly hostName: string;
  /** A port on which the admin wants the browser terminal, besides the ports in the driver's own settings. */
  readonly webPort: number | undefined;
  readonly limits: ConnectionLimits;
  bindTcp(options: ListenOptions): TcpPort;
  /** Throws if the options are unusable. Gives the SHA-1 fingerprint of the certificate, as "5A:FE:...". */
  checkTls(options: TlsOptions): string | undefined;
  connect(options: ConnectOptions): Stream;
  bindUdp(local: UdpOptions, receive: (bytes: Uint8Array, sender: Endpoint) => void): UdpPort;
  lookUpAddress(name: string, done: (address: string | undefined) => void): void;
  lookUpName(address: string, done: (name: string | undefined) => void): void;
}

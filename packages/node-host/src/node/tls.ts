import type { Duplex } from "node:stream";
import type { ConnectionOptions, SecureContextOptions, TLSSocket } from "node:tls";
import { type FileSystem, HostError, type TlsOptions, type TlsSession } from "@lpcc/host";
import { toHostError, withHostErrors } from "../system-errors.ts";

const HANDSHAKE_TIMEOUT_MS = 30_000;

const tls = () => process.getBuiltinModule("node:tls");

/** Node sets `authorized` only on sockets that its own server class made. */
interface Verifiable {
  readonly ssl?: { verifyError(): Error | null };
}

function isPeerTrusted(socket: TLSSocket): boolean {
  return (
    socket.authorized || (socket.authorizationError === null && (socket as Verifiable).ssl?.verifyError() === null)
  );
}

export function describeSession(socket: TLSSocket): TlsSession {
  const certificate = socket.getPeerX509Certificate();
  const pairs = (text: string | undefined, separator: string, sign: string): [string, string][] =>
    (text?.split(separator) ?? []).map((item) => [
      item.slice(0, item.indexOf(sign)),
      item.slice(item.indexOf(sign) + 1),
    ]);
  return {
    cipher: socket.getCipher().name,
    protocol: socket.getProtocol() ?? "",
    peer: certificate && {
      trusted: isPeerTrusted(socket),
      subject: pairs(certificate.subject, "\n", "="),
      alternativeNames: pairs(certificate.subjectAltName, ", ", ":"),
    },
  };
}

/** Keys are read for each handshake, so a renewed certificate needs no restart. */
export class TlsUpgrader {
  private readonly files: FileSystem;

  constructor(files: FileSystem) {
    this.files = files;
  }

  check(options: TlsOptions): string | undefined {
    const { X509Certificate } = process.getBuiltinModule("node:crypto");
    // Node would pass over such text in silence.
    if (options.diffieHellman?.includes("BEGIN DH PARAMETERS") === false) {
      throw new HostError("EINVAL", "These are no Diffie-Hellman parameters in PEM form");
    }
    const certificate = this.read(options.certificateFile);
    withHostErrors(() => tls().createSecureContext(this.credentials(options)));
    return certificate && withHostErrors(() => new X509Certificate(certificate).fingerprint);
  }

  clientOptions(options: TlsOptions): ConnectionOptions {
    const { isIP } = process.getBuiltinModule("node:net");
    const servername = options.serverName && !isIP(options.serverName) ? options.serverName : undefined;
    return { ...this.credentials(options), servername, rejectUnauthorized: options.verifyPeer === true };
  }

  upgrade(plain: Duplex, role: "client" | "server", options: TlsOptions, done: (error?: HostError) => void): TLSSocket {
    const secure = withHostErrors(() =>
      role === "client"
        ? tls().connect({ ...this.clientOptions(options), socket: plain })
        : new (tls().TLSSocket)(plain, {
            isServer: true,
            secureContext: tls().createSecureContext(this.credentials(options)),
            requestCert: options.requestCertificate === true,
          }),
    );
    const timeout = setTimeout(
      () => settle(new HostError("ETIMEDOUT", "TLS handshake timed out")),
      HANDSHAKE_TIMEOUT_MS,
    );
    let isSettled = false;
    const settle = (error?: HostError): void => {
      if (isSettled) return;
      isSettled = true;
      clearTimeout(timeout);
      done(error);
      if (error) secure.destroy();
    };
    const cutShort = (): void => settle(new HostError("ECONNRESET", "Connection closed during the TLS handshake"));
    timeout.unref();
    secure.once(role === "client" ? "secureConnect" : "secure", () => settle());
    secure.on("error", (error) => settle(toHostError(error)));
    secure.once("end", cutShort).once("close", cutShort);
    return secure;
  }

  private credentials(options: TlsOptions): SecureContextOptions {
    return {
      key: this.read(options.keyFile),
      cert: this.read(options.certificateFile),
      ca: this.read(options.trustFile),
      crl: this.read(options.revocationFile),
      passphrase: options.passphrase,
      ciphers: options.ciphers,
      dhparam: options.diffieHellman,
    };
  }

  private read(path: string | undefined): Buffer | undefined {
    if (path === undefined) return undefined;
    const parts = this.files.list(path)?.flatMap((name) => this.files.read(`${path}/${name}`) ?? []);
    const data = parts ? Buffer.concat(parts) : this.files.read(path);
    if (!data) throw new HostError("ENOENT", `Cannot read the TLS file ${path}`);
    return Buffer.from(data);
  }
}

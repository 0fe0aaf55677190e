import type { Duplex } from "node:stream";
import type { ConnectionOptions, SecureContextOptions, TLSSocket } from "node:tls";
import { decodeUtf8, type FileSystem, HostError, type TlsOptions, type TlsSession } from "@lpcc/host";
import { toHostError, withHostErrors } from "../system-errors.ts";

const HANDSHAKE_TIMEOUT_MS = 30_000;
const REVOCATION_LIST = /-----BEGIN X509 CRL-----.*?-----END X509 CRL-----/gs;

const tls = () => process.getBuiltinModule("node:tls");

/** Node sets `authorized` only on sockets that its own server class made. */
interface Verifiable {
  readonly ssl?: { verifyError(): NodeJS.ErrnoException | null };
}

function objectionToPeer(socket: TLSSocket): string | undefined {
  if (socket.authorized) return undefined;
  if (socket.authorizationError) return String(socket.authorizationError);
  const error = (socket as Verifiable).ssl?.verifyError();
  return error === null ? undefined : (error?.code ?? "CERT_UNTRUSTED");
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
      objection: objectionToPeer(socket),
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
      ca: this.readAll(options.trustPaths),
      crl: this.revocationLists(options),
      passphrase: options.passphrase,
      ciphers: options.ciphers,
      dhparam: options.diffieHellman,
    };
  }

  /** Node reads only the first list in a text, so each is passed on its own. */
  private revocationLists({ revocationPaths }: TlsOptions): string[] | undefined {
    const text = this.readAll(revocationPaths);
    if (text === undefined) return undefined;
    const lists = text.match(REVOCATION_LIST);
    // To go on without a list would trust every revoked certificate.
    if (!lists) throw new HostError("EINVAL", `No revocation list in PEM form is in ${revocationPaths?.join(" or ")}`);
    return lists;
  }

  /** The text of these files, and of the files in these folders. */
  private readAll(paths: readonly string[] = []): string | undefined {
    if (paths.length === 0) return undefined;
    const contentsOf = (path: string) =>
      this.files.list(path)?.map((name) => this.files.read(`${path}/${name}`)) ?? [this.read(path)];
    return paths
      .flatMap(contentsOf)
      .map((bytes) => bytes && decodeUtf8(bytes))
      .join("\n");
  }

  private read(path: string | undefined): Buffer | undefined {
    if (path === undefined) return undefined;
    const data = this.files.read(path);
    if (!data) throw new HostError("ENOENT", `Cannot read the TLS file ${path}`);
    return Buffer.from(data);
  }
}

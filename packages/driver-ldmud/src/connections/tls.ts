import { attempt, decodeUtf8, type Host, HostError, type TlsOptions } from "@lpcc/host";
import type { TlsSettings } from "../settings/index.ts";

const SYSTEM_TRUST_DIRECTORY = "/etc/ssl/certs";

type Tuning = Pick<TlsOptions, "ciphers" | "diffieHellman">;

/** The driver's certificates, and the settings for new TLS sessions. */
export class TlsKeys {
  private loaded: Map<string, TlsOptions> | undefined;
  private chosen = "";
  private tuning: Tuning = {};

  constructor(
    private readonly host: Host,
    private readonly settings: TlsSettings,
  ) {}

  /** Of the certificate in use. Undefined if the driver has none. */
  get fingerprint(): string | undefined {
    return this.certificates.has(this.chosen) ? this.chosen : this.certificates.keys().next().value;
  }

  /** Without a certificate they serve only for outgoing connections. */
  get options(): TlsOptions {
    return { ...(this.certificates.get(this.fingerprint ?? "") ?? trustOptions(this.settings)), ...this.tuning };
  }

  /** False if there is no such certificate. */
  choose(fingerprint: string): boolean {
    const plain = fingerprint.toUpperCase().replace(/[:\s]/g, "");
    const found = [...this.certificates.keys()].find((known) => known.replaceAll(":", "") === plain);
    this.chosen = found ?? this.chosen;
    return found !== undefined;
  }

  /** Keeps the old settings if the new ones are unusable, and gives the reason. */
  tune(changes: Tuning): HostError | undefined {
    const outcome = attempt(() => this.host.network.checkTls(changes));
    if (outcome instanceof HostError) return outcome;
    this.tuning = { ...this.tuning, ...changes };
    return undefined;
  }

  /** As in LDMud, TLS is on unless the admin has said that there is no key, even if the key's file is missing. */
  get isAvailable(): boolean {
    return this.settings.key !== null || this.settings.keyDirectory !== null;
  }

  refresh(): void {
    this.loaded = undefined;
  }

  private get certificates(): Map<string, TlsOptions> {
    this.loaded ??= loadCertificates(this.host, this.settings);
    return this.loaded;
  }
}

/** By fingerprint. Unusable ones are logged. */
function loadCertificates(host: Host, settings: TlsSettings): Map<string, TlsOptions> {
  const { adminFiles } = host;
  const { key, keyDirectory, certificate } = settings;
  const bundles = keyDirectory
    ? (adminFiles.list(keyDirectory) ?? []).sort().map((name) => `${keyDirectory}/${name}`)
    : [];
  const candidates = [...(key ? [[key, certificate ?? key]] : []), ...bundles.map((bundle) => [bundle, bundle])];
  const certificates = new Map<string, TlsOptions>();
  for (const [keyFile, certificateFile] of candidates.filter(([file]) => adminFiles.stat(file))) {
    const options: TlsOptions = {
      keyFile,
      certificateFile,
      passphrase: readPassword(host, settings.password),
      ...trustOptions(settings),
      requestCertificate: true,
    };
    const fingerprint = attempt(() => host.network.checkTls(options));
    if (fingerprint instanceof HostError) host.process.log(`Cannot use the TLS key ${keyFile}: ${fingerprint.message}`);
    else if (fingerprint) certificates.set(fingerprint, options);
  }
  return certificates;
}

function trustOptions({ trustFile, trustDirectory, crlFile, crlDirectory }: TlsSettings): TlsOptions {
  const ownDirectory = trustDirectory === SYSTEM_TRUST_DIRECTORY ? null : trustDirectory;
  return {
    trustPaths: [trustFile, ownDirectory].filter((path) => path !== null),
    revocationPaths: [crlFile, crlDirectory].filter((path) => path !== null),
  };
}

function readPassword({ process, adminFiles }: Host, source: string | null): string | undefined {
  const [, kind, detail] = /^(pass|env|file):(.*)$/s.exec(source ?? "") ?? [];
  if (source !== null && kind === undefined)
    process.log(`--tls-password ${source} is not supported: use pass:, env: or file:`);
  if (kind !== "file") return kind === "env" ? process.environment(detail) : detail;
  const contents = adminFiles.read(detail);
  return contents && decodeUtf8(contents).split(/\r?\n/)[0];
}

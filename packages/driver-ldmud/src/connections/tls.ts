import { attempt, decodeUtf8, type Host, type TlsOptions } from "@lpcc/runtime/host";
import type { TlsSettings } from "../settings/index.ts";

const SYSTEM_TRUST_DIRECTORY = "/etc/ssl/certs";

/** The driver's key and certificate, if it has usable ones. Unusable ones are logged. */
export function loadTlsOptions(host: Host, settings: TlsSettings): TlsOptions | undefined {
  const { adminFiles } = host;
  const { key, keyDirectory, certificate, trustFile, trustDirectory, crlFile, crlDirectory } = settings;
  const bundles = keyDirectory
    ? (adminFiles.list(keyDirectory) ?? []).sort().map((name) => `${keyDirectory}/${name}`)
    : [];
  const candidates = [...(key ? [[key, certificate ?? key]] : []), ...bundles.map((bundle) => [bundle, bundle])];
  for (const [keyFile, certificateFile] of candidates) {
    if (!adminFiles.stat(keyFile)) continue;
    const options: TlsOptions = {
      keyFile,
      certificateFile,
      passphrase: readPassword(host, settings.password),
      trustFile: trustFile ?? (trustDirectory === SYSTEM_TRUST_DIRECTORY ? undefined : (trustDirectory ?? undefined)),
      revocationFile: crlFile ?? crlDirectory ?? undefined,
      requestCertificate: true,
    };
    const failure = attempt(() => host.network.checkTls(options));
    if (!failure) return options;
    host.process.log(`Cannot use the TLS key ${keyFile}: ${failure.message}`);
  }
  return undefined;
}

function readPassword({ process, adminFiles }: Host, source: string | null): string | undefined {
  const [, kind, detail] = /^(pass|env|file):(.*)$/s.exec(source ?? "") ?? [];
  if (source !== null && kind === undefined)
    process.log(`--tls-password ${source} is not supported: use pass:, env: or file:`);
  if (kind !== "file") return kind === "env" ? process.environment(detail) : detail;
  const contents = adminFiles.read(detail);
  return contents && decodeUtf8(contents).split(/\r?\n/)[0];
}

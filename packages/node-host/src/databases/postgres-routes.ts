import { existsSync, readFileSync } from "node:fs";
import { homedir, userInfo } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions, SecureVersion } from "node:tls";
import { orUndefined } from "../files/system-files.ts";
import type { PostgresRoute } from "./postgres.ts";
import { badParameters, type PostgresParameters } from "./postgres-parameters.ts";

/** Where Linux distributions and PostgreSQL's own builds have the server's socket. */
const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];

/** For each `sslmode`, whether the first and the second attempt are encrypted. Every other mode makes one that is. */
const ENCRYPTED_ATTEMPTS: Record<string, boolean[]> = { disable: [false], allow: [false, true], prefer: [true, false] };

/** The connections that libpq would try, in its order. */
export function postgresRoutes(given: PostgresParameters): PostgresRoute[] {
  const mode = given.sslmode ?? (given.sslrootcert === "system" ? "verify-full" : "prefer");
  const [names, addresses, ports] = [given.host, given.hostaddr, given.port].map((list = "") => list.split(","));
  const count = Math.max(names.length, addresses.length);
  if (ports.length > 1 && ports.length !== count) {
    throw badParameters(`could not match ${ports.length} port numbers to ${count} hosts`);
  }
  return Array.from({ length: count }).flatMap((_, at) => {
    const port = Number((ports[at] ?? ports[0]) || 5432);
    const host = addresses[at] || names[at] || localServer(port);
    const plain: PostgresRoute = { engine: "postgres", host, config: { ...clientConfig(given), port } };
    if (host.startsWith("/")) return plain;
    const certifiedName = mode === "verify-full" ? names[at] || host : undefined;
    return (ENCRYPTED_ATTEMPTS[mode] ?? [true]).map((isEncrypted) =>
      isEncrypted ? { ...plain, tls: tlsOptions(given, mode), certifiedName } : plain,
    );
  });
}

function localServer(port: number): string {
  return SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ?? "localhost";
}

function clientConfig(given: PostgresParameters): PostgresRoute["config"] {
  return {
    user: given.user ?? orUndefined(() => userInfo().username),
    password: given.password,
    database: given.dbname,
    options: given.options,
    application_name: given.application_name ?? given.fallback_application_name,
    connectionTimeoutMillis: 1000 * Math.max(0, Number(given.connect_timeout ?? 10)),
    keepAlive: given.keepalives !== "0",
    keepAliveInitialDelayMillis: 1000 * Number(given.keepalives_idle) || 0,
  };
}

/** As in libpq, the server's certificate is checked in any mode once there is a root certificate. */
function tlsOptions(given: PostgresParameters, mode: string): ConnectionOptions {
  const trustsSystem = given.sslrootcert === "system";
  if (trustsSystem && mode !== "verify-full") throw badParameters("sslrootcert=system needs sslmode=verify-full");
  const ca = trustsSystem ? undefined : readPem(given.sslrootcert, "root.crt");
  const verifies = trustsSystem || ca !== undefined;
  if (mode.startsWith("verify-") && !verifies) {
    throw badParameters(`sslmode=${mode} needs sslrootcert, or the file ~/.postgresql/root.crt`);
  }
  return {
    ca,
    rejectUnauthorized: verifies,
    crl: readPem(given.sslcrl, "root.crl"),
    cert: readPem(given.sslcert, "postgresql.crt"),
    key: readPem(given.sslkey, "postgresql.key"),
    passphrase: given.sslpassword,
    minVersion: given.ssl_min_protocol_version as SecureVersion | undefined,
    maxVersion: given.ssl_max_protocol_version as SecureVersion | undefined,
  };
}

/** The file that was named, which must be there, or else the one in libpq's folder, which need not. */
function readPem(path: string | undefined, usualName: string): string | undefined {
  const text = orUndefined(() => readFileSync(path ?? join(homedir(), ".postgresql", usualName), "utf8"));
  if (path !== undefined && text === undefined) throw badParameters(`cannot read the file "${path}"`);
  return text;
}

import { attempt, type TlsOptions } from "@lpcc/host";
import { fail, type LpcObject, type Value } from "@lpcc/runtime";
import type { LdmudConnection } from "../../connections/connection.ts";
import type { Efuns, Uses } from "../types.ts";
import { readCallback } from "./callback.ts";

const HANDSHAKE_FAILED = -1;
const IN_PROGRESS = 1;
/** OpenSSL's X509_V_ERR_CERT_UNTRUSTED. */
const UNTRUSTED = 27;
/** OpenSSL's numbers for the reasons to distrust a certificate. */
const VERIFY_ERRORS = new Map(
  Object.entries({
    UNABLE_TO_GET_ISSUER_CERT: 2,
    UNABLE_TO_GET_CRL: 3,
    CERT_SIGNATURE_FAILURE: 7,
    CRL_SIGNATURE_FAILURE: 8,
    CERT_NOT_YET_VALID: 9,
    CERT_HAS_EXPIRED: 10,
    CRL_NOT_YET_VALID: 11,
    CRL_HAS_EXPIRED: 12,
    DEPTH_ZERO_SELF_SIGNED_CERT: 18,
    SELF_SIGNED_CERT_IN_CHAIN: 19,
    UNABLE_TO_GET_ISSUER_CERT_LOCALLY: 20,
    UNABLE_TO_VERIFY_LEAF_SIGNATURE: 21,
    CERT_CHAIN_TOO_LONG: 22,
    CERT_REVOKED: 23,
    PATH_LENGTH_EXCEEDED: 25,
    INVALID_PURPOSE: 26,
    CERT_REJECTED: 28,
    INVALID_CA: 79,
  }),
);

/** The object identifier and long name of the fields that certificates commonly have. */
const FIELDS = new Map([
  ["CN", ["2.5.4.3", "commonName"]],
  ["C", ["2.5.4.6", "countryName"]],
  ["L", ["2.5.4.7", "localityName"]],
  ["ST", ["2.5.4.8", "stateOrProvinceName"]],
  ["O", ["2.5.4.10", "organizationName"]],
  ["OU", ["2.5.4.11", "organizationalUnitName"]],
  ["emailAddress", ["1.2.840.113549.1.9.1", "emailAddress"]],
  ["DNS", ["dNSName", "dNSName"]],
]);
const ALTERNATIVE_NAMES = ["2.5.29.17", "X509v3 Subject Alternative Name"];

function requireTls({ connections }: Uses<"connections">, efun: string): TlsOptions {
  return connections.tls.isAvailable ? connections.tls.options : fail(`${efun}(): TLS layer hasn't been initialized.`);
}

function connectionOf({ connections }: Uses<"connections">, efun: string, object: LpcObject): LdmudConnection {
  return connections.of(object) ?? fail(`Bad arg 1 to ${efun}(): object not interactive.`);
}

function finishHandshake({ log }: Uses<"log">, connection: LdmudConnection, error: Error | undefined): void {
  const callback = connection.handshake?.callback;
  connection.handshake = undefined;
  if (error) log.note(`The TLS handshake with ${connection.stream.remote.address} failed: ${error.message}`);
  if (!callback) return;
  connection.execute(() => {
    connection.callBack(callback, error ? HANDSHAKE_FAILED : 0, connection.object);
    connection.showPrompt();
  });
}

export const tlsEfuns = {
  tls_available: ({ connections }) => (connections.tls.isAvailable ? 1 : 0),

  tls_refresh_certs(parts) {
    requireTls(parts, "tls_refresh_certs");
    parts.connections.tls.refresh();
  },

  tls_init_connection(parts, object = parts.world.thisObject, ...rest) {
    const options = requireTls(parts, "tls_init_connection");
    const connection = connectionOf(parts, "tls_init_connection", object);
    const { stream } = connection;
    if (connection.handshake || stream.tls) fail("tls_init_connection(): Interactive already has a secure connection.");
    const callback = rest.length > 0 ? readCallback(parts, "tls_init_connection", rest) : undefined;
    const role = connection.port === 0 ? "client" : "server";
    connection.flush();
    if (attempt(() => stream.startTls(role, options, (error) => finishHandshake(parts, connection, error))))
      return HANDSHAKE_FAILED;
    connection.handshake = { callback };
    return IN_PROGRESS;
  },

  /** Node cannot go back to plain text, so the connection ends with its session. */
  tls_deinit_connection(parts, object) {
    const connection = connectionOf(parts, "tls_deinit_connection", object);
    if (connection.stream.tls) connection.closeSoon();
  },

  tls_query_connection_state({ connections }, object) {
    const connection = connections.of(object);
    return connection?.handshake ? -1 : connection?.stream.tls ? 1 : 0;
  },

  tls_query_connection_info({ connections }, object) {
    const session = connections.of(object)?.stream.tls;
    return session ? [session.cipher, 0, 0, 0, session.protocol] : 0;
  },

  tls_check_certificate(parts, object, wantsExtensions) {
    requireTls(parts, "tls_check_certificate");
    const session = connectionOf(parts, "tls_check_certificate", object).stream.tls;
    if (!session) fail("tls_check_certificate(): object doesn't have a secure connection.");
    if (wantsExtensions !== 0 && wantsExtensions !== 1)
      fail("tls_check_certificate(): invalid flag passed as second argument.");
    const { peer } = session;
    if (!peer) return 0;
    const triples = (fields: typeof peer.subject): Value[] =>
      fields.flatMap(([name, value]) => [...(FIELDS.get(name) ?? [name, name]), parts.world.text.admit(value)]);
    const extensions = peer.alternativeNames.length > 0 ? [...ALTERNATIVE_NAMES, triples(peer.alternativeNames)] : [];
    const verdict = peer.objection === undefined ? 0 : (VERIFY_ERRORS.get(peer.objection) ?? UNTRUSTED);
    return [verdict, triples(peer.subject), ...(wantsExtensions ? [extensions] : [])];
  },

  tls_error: (_, code) => (code === HANDSHAKE_FAILED ? "The TLS handshake failed; the debug log says why." : 0),
} satisfies Efuns<"log" | "world" | "connections">;

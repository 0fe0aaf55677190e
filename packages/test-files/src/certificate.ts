import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

const [SEQUENCE, SET, INTEGER, BIT_STRING, OBJECT_ID, UTF8_STRING, UTC_TIME] = [0x30, 0x31, 2, 3, 6, 12, 23];

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  return Buffer.concat([
    Buffer.from([tag, ...(length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length])]),
    body,
  ]);
}

const ED25519 = der(SEQUENCE, der(OBJECT_ID, [43, 101, 112]));
const [PAST, FUTURE] = [der(UTC_TIME, "200101000000Z"), der(UTC_TIME, "491231000000Z")];

const nameOf = (name) => der(SEQUENCE, der(SET, der(SEQUENCE, der(OBJECT_ID, [85, 4, 3]), der(UTF8_STRING, name))));

function signed(key, ...parts) {
  const claim = der(SEQUENCE, ...parts);
  return der(SEQUENCE, claim, ED25519, der(BIT_STRING, [0], sign(null, claim, key)));
}

/** A fresh key and certificate, so that no key is ever committed. Without an issuer it is self-signed. */
export function makeIdentity(name, issuer, serial = 1) {
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const certificate = signed(
    issuer?.key ?? privateKey,
    der(INTEGER, [serial]),
    ED25519,
    nameOf(issuer?.name ?? name),
    der(SEQUENCE, PAST, FUTURE),
    nameOf(name),
    publicKey.export({ type: "spki", format: "der" }),
  );
  const key = privateKey.export({ type: "pkcs8", format: "pem" });
  return { name, key, cert: new X509Certificate(certificate).toString() };
}

/** The files of a server on localhost. */
export function makeCertificate() {
  const { cert, key } = makeIdentity("localhost");
  return { "cert.pem": cert, "key.pem": key };
}

export function makeRevocationList(issuer, serial) {
  const revoked = der(SEQUENCE, der(SEQUENCE, der(INTEGER, [serial]), PAST));
  const list = signed(issuer.key, ED25519, nameOf(issuer.name), PAST, FUTURE, revoked);
  return `-----BEGIN X509 CRL-----\n${list.toString("base64").replace(/.{64}(?=.)/g, "$&\n")}\n-----END X509 CRL-----`;
}

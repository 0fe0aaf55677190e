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

/** A fresh self-signed certificate for localhost, so that no key is ever committed. */
export function makeCertificate() {
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const ed25519 = der(SEQUENCE, der(OBJECT_ID, [43, 101, 112]));
  const name = der(SEQUENCE, der(SET, der(SEQUENCE, der(OBJECT_ID, [85, 4, 3]), der(UTF8_STRING, "localhost"))));
  const validity = der(SEQUENCE, der(UTC_TIME, "200101000000Z"), der(UTC_TIME, "491231000000Z"));
  const claim = der(
    SEQUENCE,
    der(INTEGER, [1]),
    ed25519,
    name,
    validity,
    name,
    publicKey.export({ type: "spki", format: "der" }),
  );
  const certificate = new X509Certificate(
    der(SEQUENCE, claim, ed25519, der(BIT_STRING, [0], sign(null, claim, privateKey))),
  );
  return { "cert.pem": certificate.toString(), "key.pem": privateKey.export({ type: "pkcs8", format: "pem" }) };
}

import type { Endpoint } from "@lpcc/host";

const ADDRESS_AND_PORT = /^(\d{1,3}(?:\.\d{1,3}){3}|[\da-f]*:[\da-f:.]*) +(\d{1,5})$/i;

export const NO_ENDPOINT: Endpoint = { address: "0.0.0.0", port: 0 };

/** Reads "127.0.0.1 4000". Names are not taken, since looking one up would stop the game. */
export function parseEndpoint(text: string): Endpoint | undefined {
  const [, address, port] = ADDRESS_AND_PORT.exec(text) ?? [];
  if (address === undefined || Number(port) > 65535) return undefined;
  return address.split(".").some((part) => Number(part) > 255) ? undefined : { address, port: Number(port) };
}

export function formatEndpoint({ address, port }: Endpoint): string {
  return `${address} ${port}`;
}

/** As netstat writes it: "127.0.0.1.4000", with a star for "any". */
export function describeEndpoint(endpoint: Endpoint | undefined): string {
  if (!endpoint) return "";
  return `${endpoint.address === NO_ENDPOINT.address ? "*" : endpoint.address}.${endpoint.port || "*"}`;
}

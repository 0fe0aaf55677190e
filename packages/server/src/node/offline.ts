import { HostError } from "@lpcc/runtime/host";

export function isLoopback(host: string): boolean {
  return /^(?:localhost|::1|(?:::ffff:)?127(?:\.(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3})$/i.test(host);
}

export function refusedOffline(host: string): HostError {
  return new HostError("ENETUNREACH", `Cannot reach ${host}: this server runs with --offline`);
}

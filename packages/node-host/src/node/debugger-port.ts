let ownPort: number | undefined;

/** Says that lpcc's own debugger listens there. Node's inspector knows nothing of that port. */
export function noteDebuggerPort(port: number): void {
  ownPort = port;
}

/** Where a debugger can attach to this process, if one can. */
export function debuggerPort(): number | undefined {
  if (ownPort !== undefined || !process.features.inspector) return ownPort;
  const url = process.getBuiltinModule("node:inspector").url();
  return url === undefined ? undefined : Number(new URL(url).port);
}

export const Command = {
  subnegotiationEnd: 240,
  noOperation: 241,
  dataMark: 242,
  break: 243,
  interrupt: 244,
  abortOutput: 245,
  areYouThere: 246,
  goAhead: 249,
  subnegotiation: 250,
} as const;

export const WILL = 251;
export const WONT = 252;
export const DO = 253;
export const DONT = 254;
export const IAC = 255;

export type Verb = typeof WILL | typeof WONT | typeof DO | typeof DONT;

export const Option = {
  binary: 0,
  echo: 1,
  suppressGoAhead: 3,
  timingMark: 6,
  terminalType: 24,
  windowSize: 31,
  lineMode: 34,
  oldEnvironment: 36,
  environment: 39,
  charset: 42,
  msdp: 69,
  mssp: 70,
  mccp1: 85,
  mccp2: 86,
  msp: 90,
  mxp: 91,
  zmp: 93,
  gmcp: 201,
} as const;

/** Doubles every IAC, as data inside a telnet stream needs. */
export function escapeIac(bytes: Uint8Array): Uint8Array {
  return bytes.includes(IAC)
    ? Uint8Array.from([...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : byte)))
    : bytes;
}

export function subnegotiation(option: number, payload: ArrayLike<number>): Uint8Array {
  const body = escapeIac(Uint8Array.from(payload));
  return Uint8Array.from([IAC, Command.subnegotiation, option, ...body, IAC, Command.subnegotiationEnd]);
}

import type { SettingsMachine } from "./settings.ts";

/** Takes text however an editor saved it: with a BOM, as UTF-16 or Latin-1, with CRs or a Ctrl-Z. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/\r\n?/g, "\n").split("\x1a")[0];
}

/** The text of the file that the parts of a path lead to. Undefined if it cannot be read. */
export function textIfPresent(machine: SettingsMachine, ...parts: string[]): string | undefined {
  try {
    return decodeText(machine.read(machine.resolve(...parts)));
  } catch {
    return undefined;
  }
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? new TextDecoder("latin1").decode(bytes) : text;
}

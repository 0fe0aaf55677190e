import type { InputBuffer } from "@lpcc/connections";
import { decodeUtf8, encodeUtf8 } from "@lpcc/host";
import { LpcError, type Value, type World } from "@lpcc/runtime";
import { readValue, writeValue } from "../saving/values.ts";

// A message of MUD mode is its length in four bytes, then a value as in a save file, then a zero byte.
const HEADER_BYTES = 4;

/** Undefined if the value is nested too deeply. */
export function encodeMessage(world: World, value: Value): Uint8Array | undefined {
  const text = unlessRefused(() => writeValue(world, value));
  if (typeof text !== "string") return undefined;
  const body = encodeUtf8(`${text}\0`);
  const message = new Uint8Array(HEADER_BYTES + body.length);
  new DataView(message.buffer).setUint32(0, body.length);
  message.set(body, HEADER_BYTES);
  return message;
}

/** The body of the next message, once it is all there. */
export function takeMessage(input: InputBuffer, maxBytes: number): Uint8Array | "malformed" | undefined {
  const bytes = input.peek();
  if (bytes.length < HEADER_BYTES) return undefined;
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  if (length === 0 || length > maxBytes) return "malformed";
  return bytes.length < HEADER_BYTES + length ? undefined : input.take(HEADER_BYTES + length).subarray(HEADER_BYTES);
}

export function decodeMessage(world: World, body: Uint8Array): Value {
  const [text] = decodeUtf8(body).split("\0", 1);
  return unlessRefused(() => readValue(world, world.text.admit(text))) ?? null;
}

function unlessRefused(convert: () => Value): Value | undefined {
  try {
    return convert();
  } catch (error) {
    if (error instanceof LpcError && error.kind === "runtime") return undefined;
    throw error;
  }
}

import { MalformedSave } from "@lpcc/data/saving";
import { fail, type Value, type World } from "@lpcc/runtime";
import { ValueReader } from "./reader.ts";
import { ValueWriter } from "./writer.ts";

export function writeValue(world: World, value: Value): string {
  const writer = new ValueWriter(world);
  writer.value(value);
  return writer.toText();
}

/** `place` says, for an error message, where the text came from. */
export function readValue(world: World, text: string, place = (): string => ""): Value {
  const reader = new ValueReader(world, text);
  try {
    return reader.read();
  } catch (error) {
    if (error instanceof MalformedSave) fail(`restore_object(): Illegal ${error.part} format${place()}.`);
    throw error;
  } finally {
    reader.release();
  }
}

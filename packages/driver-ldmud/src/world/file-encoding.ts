import type { Encoding } from "@lpcc/host";
import { fail } from "@lpcc/runtime";
import type { LdmudDriver } from "../driver.ts";

const INVALID = "\ufffd";

export interface DecodedFile {
  readonly text: string;
  /** Where the first invalid sequence stands in `text`; the driver only minds it if it has to read that far. */
  readonly invalidAt: number;
}

function encodingNamed({ host }: LdmudDriver, name: string, given = name): Encoding {
  return host.encoding(name) ?? fail(`Unsupported encoding '${given}'.`);
}

/** Without a hook the C driver takes only ASCII. `--encoding` stands for UTF-8 and, failing that, the one it names. */
export function decodeFile(
  driver: LdmudDriver,
  path: string,
  bytes: Uint8Array,
  given: string | undefined,
): DecodedFile {
  const named = given ?? driver.rulings.encodingOf(path, false);
  const fallback = driver.settings.encoding;
  const [name, mode] = (named ?? fallback ?? "ascii").toUpperCase().split("//");
  const encoding = encodingNamed(driver, name, named);
  const asUtf8 = named === undefined && fallback !== null ? encodingNamed(driver, "UTF-8").decode(bytes) : undefined;
  const text = asUtf8 ?? encoding.decode(bytes);
  if (text !== undefined) return { text, invalidAt: Number.POSITIVE_INFINITY };
  const repaired = encoding.decodeLeniently(bytes);
  if (mode === "IGNORE") return { text: repaired.replaceAll(INVALID, ""), invalidAt: Number.POSITIVE_INFINITY };
  return { text: repaired, invalidAt: mode === "REPLACE" ? Number.POSITIVE_INFINITY : repaired.indexOf(INVALID) };
}

export function encodeFile(driver: LdmudDriver, path: string, text: string, given: string | undefined): Uint8Array {
  const name = given ?? driver.rulings.encodingOf(path, false) ?? driver.settings.encoding ?? "ascii";
  return encodingNamed(driver, name).encode(text) ?? fail("Invalid or incomplete multibyte or wide character.");
}

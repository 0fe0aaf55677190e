import { bytesAsText, textAsBytes } from "@lpcc/data";
import { hasOption, type Profile } from "@lpcc/dialects";
import { decodeUtf8, encodeUtf8 } from "@lpcc/host";

/** How the strings of a mudlib are stored in files and sent to players. */
export interface TextCodec {
  readonly name: string;
  /** Each character stands for one byte of an encoding that only the mudlib knows, as on MudOS. */
  readonly isBytes: boolean;
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
}

const UTF8: TextCodec = { name: "UTF-8", isBytes: false, decode: decodeUtf8, encode: encodeUtf8 };
const BYTES: TextCodec = { name: "ISO-8859-1", isBytes: true, decode: bytesAsText, encode: textAsBytes };

export function codecOf(profile: Profile): TextCodec {
  return hasOption(profile, "BYTE_STRINGS") ? BYTES : UTF8;
}

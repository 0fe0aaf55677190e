/** A file on the host, with the path under which messages name it. */
export interface SettingsFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

/** The text of a file however an editor saved it, with `\n` between the lines. */
export function textOf(bytes: Uint8Array): string {
  return decode(bytes).replaceAll(/\r\n?/g, "\n").replaceAll("\x1a", "");
}

/** Blanks the comments of C or LPC source. Every line keeps its number. */
export function withoutComments(source: string): string {
  return source.replaceAll(/"(?:[^"\\\n]|\\.)*"|\/\*[\s\S]*?\*\/|\/\/.*/g, (match) =>
    match.startsWith('"') ? match : ` ${match.replaceAll(/[^\n]/g, "")}`,
  );
}

/** A file on the host, with the path under which messages name it. */
export interface SettingsFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Blanks the comments of C or LPC source. Every line keeps its number. */
export function withoutComments(source: string): string {
  return source.replaceAll(/"(?:[^"\\\n]|\\.)*"|\/\*[\s\S]*?\*\/|\/\/.*/g, (match) =>
    match.startsWith('"') ? match : ` ${match.replaceAll(/[^\n]/g, "")}`,
  );
}

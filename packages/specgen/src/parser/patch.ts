/**
 * Replaces text in a parser that Peggy has generated. A new version of Peggy may word its output differently, and a
 * patch that silently missed would leave a parser that is slow or wrong. So a miss throws.
 */
export function patch(
  source: string,
  pattern: string | RegExp,
  replacement: (match: string, group: string) => string,
): string {
  const patched = source.replace(pattern, replacement);
  if (patched === source) throw new Error(`Peggy's output no longer has ${pattern}`);
  return patched;
}

/** JavaScript or JSON, with all other characters escaped. One of them makes V8 hold the whole text at two bytes each. */
export function asAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

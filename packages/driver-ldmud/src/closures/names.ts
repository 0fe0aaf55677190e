const LITERAL = /^<function>\$?(\d*)/;

/** A compiled function's name as LPC sees it. Mudlibs know an inline closure by its prefix. */
export function visibleName(name: string, programPath: string): string {
  const [, number] = LITERAL.exec(name) ?? [];
  return number === undefined ? name : `__inline_${programPath.replace(/\W/g, "_")}_#${number.padStart(4, "0")}`;
}

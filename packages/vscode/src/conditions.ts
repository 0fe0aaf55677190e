// VS Code's debugger refuses a condition or a logpoint that does not parse as JavaScript, such as `who->query_name()`.
// So the extension quotes each expression on its way there, and lpcc takes the quoting off.

/** What we read of a request in the Debug Adapter Protocol. */
interface Request {
  readonly command?: string;
  readonly arguments?: {
    readonly source?: { readonly path?: string };
    readonly breakpoints?: { condition?: string; logMessage?: string }[];
  };
}

/** Changes the request in place. */
export function quoteBreakpoints({ command, arguments: given }: Request, isLpc: (file: string) => boolean): void {
  if (command !== "setBreakpoints" || !isLpc(given?.source?.path ?? "")) return;
  for (const breakpoint of given?.breakpoints ?? []) {
    breakpoint.condition &&= quoted(breakpoint.condition);
    breakpoint.logMessage &&= withQuotedFields(breakpoint.logMessage);
  }
}

/** A `{...}` of a logpoint may hold arrays, which have braces too. */
function withQuotedFields(message: string): string {
  const start = message.indexOf("{");
  let depth = 0;
  for (let end = start; start >= 0 && end < message.length; end++) {
    if (message[end] === "{") depth++;
    if (message[end] !== "}" || --depth > 0) continue;
    const field = `{${quoted(message.slice(start + 1, end))}}`;
    return message.slice(0, start) + field + withQuotedFields(message.slice(end + 1));
  }
  return message;
}

/** Text that is empty, or would end the quoting, is left as it is. */
function quoted(expression: string): string {
  return /^$|`|\$\{/.test(expression) ? expression : `lpc\`${expression}\``;
}

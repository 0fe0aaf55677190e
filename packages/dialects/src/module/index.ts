/** The JavaScript name of the function that assigns a program's variables. */
export const INITIALIZER = "__INIT";

/** Words that cannot name a variable in a module, and the one global that emitted code reads. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/**
 * The identifier for an LPC name. LPC names hold no `$`, so a trailing one escapes a reserved word, and all the names
 * that the compiler makes up can be told from the user's.
 */
export function javaScriptNameOf(name: string): string {
  const safe = name.replace(/[^\p{ID_Continue}]/gu, "_");
  return RESERVED.has(safe) ? `${safe}$` : /^\p{ID_Start}|^_/u.test(safe) ? safe : `_${safe}`;
}

/** The LPC name of a compiled function, from the name that V8 knows it by. Undefined for the compiler's own. */
export function lpcNameOf(functionName: string): string | undefined {
  return functionName.split("$", 1)[0] || undefined;
}

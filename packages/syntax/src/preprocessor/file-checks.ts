import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { error, notPortable } from "../lexer/token.ts";
import { formatLimit, LIMITS } from "../limits.ts";
import type { FileOrigin } from "../source/origin.ts";
import type { ProblemLog } from "../source/problem-log.ts";

const SAVE_AS_UTF8 = "Save the file as UTF-8 with plain line feeds and no byte order mark.";

/** Refuses a file that cannot be source text, and notes what only lpcc can read. */
export function checkFile(origin: FileOrigin, traits: SyntaxTraits, log: ProblemLog): void {
  const { text, decoding, encoding, quirks } = origin.file.source;
  const at = (offset: number) => ({ origin, offset: Math.max(0, offset), length: 1 });
  if (decoding === "unknown-encoding") {
    log.abandon(error("unknown-encoding", `The encoding "${encoding}" is not known`), at(0));
  }
  if (text.length > LIMITS.fileCharacters) {
    log.abandon(
      error("file-too-large", `This file has more than ${formatLimit(LIMITS.fileCharacters)} characters`),
      at(0),
    );
  }
  if (origin.file.holdsNul) {
    const help = "It may be a binary file, or UTF-16 without a byte order mark. Save it as UTF-8.";
    log.abandon(error("invalid-encoding", "This file holds a NUL byte", help), at(text.indexOf("\0")));
  }

  const { needsDeclaredEncoding, skipsMarks } = traits.portability;
  const note = (what: string, offset: number, help = SAVE_AS_UTF8) =>
    log.report(notPortable(`The C driver cannot read ${what}`, help), at(offset));
  const firstNonAscii = () => text.search(/[\u0080-\uffff]/);
  if (decoding === "utf-16") note("UTF-16", 0);
  else if (needsDeclaredEncoding && decoding !== "ascii" && decoding !== "declared") {
    note(
      "more than ASCII unless it is told the encoding",
      firstNonAscii(),
      "Set the H_FILE_ENCODING hook in the master.",
    );
  } else if (decoding === "fallback") note(`strings in ${encoding}`, firstNonAscii());
  else if (quirks.includes("byte-order-mark") && !skipsMarks) note("a byte order mark", 0);
  if (quirks.includes("cr-line-ends")) note("lines that end in a lone carriage return", 0);
  if (quirks.includes("ctrl-z") && !skipsMarks) note("the Ctrl-Z at the end of this file", text.length - 1);
}

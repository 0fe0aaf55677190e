import { UsageError } from "@lpcc/driver-contract";
import { nearestWord } from "@lpcc/project";
import type { Command } from "commander";

/** What lpcc does not know goes to the driver. If the driver refuses it too, it may be a slip for one of lpcc's flags. */
export function suggestingFlags<Result>(words: readonly string[], command: Command, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const flags = words.filter((word) => word.startsWith("--")).map((word) => word.replace(/=.*/s, ""));
    const refused = flags.find((flag) =>
      new RegExp(`(?:option|flag) ${flag.replace(/\W/g, "\\$&")}(?![\\w-])`).test(error.message),
    );
    const meant =
      refused &&
      nearestWord(
        refused,
        command.options.flatMap(({ long }) => long ?? []),
      );
    throw meant ? new UsageError(`unknown option ${refused}; did you mean ${meant}?`) : error;
  }
}

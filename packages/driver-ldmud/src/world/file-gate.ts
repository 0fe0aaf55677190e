import { fail, isZero } from "@lpcc/runtime";
import { FileGate } from "@lpcc/runtime/files";
import type { LdmudDriver } from "../driver.ts";
import { withoutLeadingSlashes } from "../names.ts";

export function createFileGate(driver: LdmudDriver): FileGate {
  return new FileGate({
    currentCaller: () => driver.world.thisObject,
    ask({ access, path, operation, caller }) {
      const question = access === "read" ? "valid_read" : "valid_write";
      const answer = driver.master.apply(question, path, driver.uids.euidOf(caller), operation, caller);
      return !isZero(answer) && withoutLeadingSlashes(typeof answer === "string" ? answer : path);
    },
    isWellFormed: (path) => driver.settings.filenameSpaces || !path.includes(" "),
    onIllegalPath: (path, { operation, caller }) => fail(`Illegal path '${path}' for ${operation}() by ${caller.name}`),
  });
}

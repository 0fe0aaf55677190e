import { normalizePath } from "@lpcc/host";
import { fail, isZero } from "@lpcc/runtime";
import { FileGate } from "@lpcc/runtime/files";
import type { LdmudDriver } from "../create-driver.ts";
import { withoutLeadingSlashes } from "../objects/names.ts";
import type { TlsSettings } from "../settings/index.ts";

export function createFileGate(driver: LdmudDriver): FileGate {
  return new FileGate({
    currentCaller: () => driver.world.thisObject,
    ask({ access, path, operation, caller }) {
      const question = access === "read" ? "valid_read" : "valid_write";
      const answer = driver.master.apply(question, path, driver.uids.euidOf(caller), operation, caller);
      const allowed = !isZero(answer) && withoutLeadingSlashes(typeof answer === "string" ? answer : path);
      return allowed !== false && !reachesKey(driver.settings.tls, allowed, operation) && allowed;
    },
    isWellFormed: (path) => driver.settings.filenameSpaces || !path.includes(" "),
    onIllegalPath: (path, { operation, caller }) => fail(`Illegal path '${path}' for ${operation}() by ${caller.name}`),
  });
}

/** By default the server's private key lies in the mudlib, where most masters let every builder read it. */
function reachesKey({ key, keyDirectory }: TlsSettings, path: string, operation: string): boolean {
  if (operation === "file_size" || operation === "get_dir") return false;
  // In lower case, since some file systems ignore case.
  const asPrefix = (name: string): string => `${normalizePath(name)?.toLowerCase()}/`;
  const target = asPrefix(path);
  return [key, keyDirectory].some((place) => {
    if (place === null || place.startsWith("/")) return false;
    const secret = asPrefix(place);
    // Renaming a folder above the key would carry it out of hiding.
    return target.startsWith(secret) || (operation === "rename_from" && secret.startsWith(target));
  });
}

import { normalizePath } from "@lpcc/host";
import { fail, isZero, type World } from "@lpcc/runtime";
import { FileGate } from "@lpcc/runtime/files";
import type { Master } from "../master/master.ts";
import { withoutLeadingSlashes } from "../objects/names.ts";
import type { TlsSettings } from "../settings/index.ts";
import type { Settings } from "../settings/settings.ts";

export function createFileGate(settings: Settings, world: World, master: Master): FileGate {
  return new FileGate({
    currentCaller: () => world.thisObject,
    ask({ access, path, operation, caller }) {
      const question = access === "read" ? "valid_read" : "valid_write";
      const answer = master.apply(question, path, caller.euid ?? 0, operation, caller);
      const allowed = !isZero(answer) && withoutLeadingSlashes(typeof answer === "string" ? answer : path);
      return allowed !== false && !reachesKey(settings.tls, allowed, operation) && allowed;
    },
    isWellFormed: (path) => settings.filenameSpaces || !path.includes(" "),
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
    // Renaming a folder above the key would move the key to a path that is not protected.
    return target.startsWith(secret) || (operation === "rename_from" && secret.startsWith(target));
  });
}

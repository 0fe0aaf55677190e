import { verify } from "@lpcc/compiler/check";
import { efunsOf } from "@lpcc/dialects/efuns";
import { decodeSource, parse } from "@lpcc/syntax";

export const PROFILES = {
  ldmud: { dialect: "ldmud", legacy: false, options: {} },
  fluffos: {
    dialect: "fluffos",
    legacy: false,
    options: { SENSIBLE_MODIFIERS: "", REF_RESERVED_WORD: "", STRUCT_CLASS: "" },
  },
};

/** Parses and checks one file of a mudlib that has no headers and no simul_efuns. */
export function checkFile(path, files, profile) {
  const parsed = parse(decodeSource(path, `${files[path]}\n`), profile, {
    predefinedMacros: new Map(),
    findInclude: () => ({ kind: "missing" }),
    isEfun: (name) => efunsOf(profile).has(name),
  });
  const { checked, diagnostics } = verify(parsed, {
    profile,
    path,
    inherit: ({ name }) => checkFile(`${name.slice(1)}.c`, files, profile).checked.scope,
    simulEfun: () => undefined,
    simulEfunStructs: () => [],
    permitsEfunOverride: () => "granted",
  });
  return { parsed, checked, diagnostics: [...parsed.diagnostics, ...diagnostics] };
}

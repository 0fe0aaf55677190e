import type { PredefinedMacro } from "@lpcc/runtime/loading";
import { engineMacros } from "../databases/engines.ts";
import type { Settings } from "../settings/index.ts";

/** Mudlibs look for the driver's name at the start, and compare the date that follows. */
const VERSION = "fluffos 20260820-lpcc";

const SWITCHES = [
  "MUDOS",
  "FLUFFOS",
  "HAS_ED",
  "HAS_PRINTF",
  "HAS_RUSAGE",
  "HAS_DEBUG_LEVEL",
  "__ARGUMENTS_IN_TRACEBACK__",
  "__ARRAY_STATS__",
  "__CACHE_STATS__",
  "__CALLOUT_HANDLES__",
  "__CLASS_STATS__",
  "__DEBUG_MACRO__",
  "__DSLIB__",
  "__GET_CHAR_IS_BUFFERED__",
  "__LOCALS_IN_TRACEBACK__",
  "__LPCC__",
  "__STRING_STATS__",
];

export function firstPort(settings: Settings): number {
  return settings.ports.find(({ index }) => index === 1)?.port ?? 0;
}

export function predefinedMacros(settings: Settings): Map<string, PredefinedMacro> {
  const { options } = settings.profile;
  const bodies: Record<string, string> = {
    ...Object.fromEntries(SWITCHES.map((name) => [name, ""])),
    ...Object.fromEntries(Object.entries(options).map(([name, value]) => [`__${name}__`, value])),
    ...("PACKAGE_DB" in options && engineMacros(options)),
    __VERSION__: `"${VERSION}"`,
    __PROJECT_VERSION__: `"${VERSION}"`,
    __ARCH__: '"Node.js"',
    __COMPILER__: '"lpcc"',
    __CXXFLAGS__: '""',
    MUD_NAME: JSON.stringify(settings.config.name),
    SIZEOFINT: "8",
    MAX_INT: "9223372036854775807",
    MIN_INT: "-9223372036854775808",
    MAX_FLOAT: `${BigInt(Number.MAX_VALUE)}.0`,
    MIN_FLOAT: "2.2250738585072014e-308",
    ...(settings.profile.legacy && { __OPTIMIZATION__: '""' }),
    ...(settings.config.callOtherTypeCheck !== 0 && { __CALL_OTHER_TYPE_CHECK__: "" }),
    ...(settings.config.callOtherWarn !== 0 && { __CALL_OTHER_WARN__: "" }),
    ...settings.defines,
  };
  const macros = new Map<string, PredefinedMacro>(Object.entries(bodies).map(([name, body]) => [name, { body }]));
  if (!macros.has("__PORT__")) macros.set("__PORT__", { body: `${firstPort(settings)}`, varies: true });
  return macros;
}

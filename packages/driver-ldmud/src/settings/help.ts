import { hasOption } from "@lpcc/dialects";
import { OPTIONS, type Option } from "./options.ts";
import type { Settings } from "./settings.ts";

/** The LDMud release whose behaviour lpcc follows, and which `__VERSION__` reports. */
export const LDMUD_VERSION = { major: 3, minor: 6, micro: 8, text: "3.6.8" } as const;

export function versionText(): string {
  return `lpcc, standing in for LDMud ${LDMUD_VERSION.text}\n`;
}

function usageOf({ letter, names: [name], value }: Option): string {
  const spellings = [letter && `-${letter}`, name && `--${name}`].filter(Boolean).join(", ");
  return value ? `${spellings} ${value}` : spellings;
}

const row = (label: string, text: string | number): string => `  ${label.padEnd(30)}${text}`;

export function helpText(): string {
  const ignored = OPTIONS.filter(({ help }) => !help).map(usageOf);
  return [
    "Usage: lpcc run [LDMUD OPTIONS] [[ADDRESS:]PORT...]",
    "",
    row("--args FILE", "Reads further arguments from FILE."),
    ...OPTIONS.filter(({ help }) => help).map((option) => row(usageOf(option), option.help)),
    row("--options", "Prints the settings in effect."),
    row("-V, --version", "Prints the LDMud version that lpcc follows."),
    "",
    "Accepted and ignored, since they tune or debug the C driver's internals:",
    ...ignored.map((usage) => `  ${usage}`),
    "",
    "Example: lpcc run -m mudlib -M secure/master -E 2000000 4242",
    "",
  ].join("\n");
}

export function buildOptionsText(settings: Settings): string {
  const { limits } = settings;
  return [
    versionText(),
    row("Mode", hasOption(settings.profile, "COMPAT_MODE") ? "compat" : "plain"),
    row("Mudlib", settings.mudlib),
    row("Master", settings.master),
    row("Default regexps", settings.regexpPackage),
    row("Eval cost", limits.evalCost),
    row("Array size", limits.arraySize),
    row("Mapping keys", limits.mappingKeys),
    row("Mapping size", limits.mappingSize),
    row("Bytes per read or write", limits.byteTransfer),
    row("File size per read or write", limits.fileTransfer),
    row("Pending call_outs", limits.callOuts),
    row("Reset time", settings.resetTime),
    row("Clean-up time", settings.cleanUpTime),
    row("Alarm time", settings.alarmTime),
    row("Heart beat interval", settings.heartBeatInterval),
    "",
  ].join("\n");
}

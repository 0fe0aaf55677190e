import { DIALECT_NAMES, OLD_DRIVER_NAMES } from "@lpcc/dialects";
import type { ProjectOptions } from "@lpcc/driver-contract";
import type { DebugOptions } from "@lpcc/launcher";
import { type Command, InvalidArgumentError, Option } from "commander";

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} ${most === Infinity ? "up" : `to ${most}`}.`);
  };
}

export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function definition(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const match = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Expected NAME or NAME=VALUE.");
  return { ...earlier, [match[1]]: match[2] ?? "" };
}

/** Commander would read `--no-warn` as the negation of `--warn`, and name options by their spelling. */
function storedAs(name: keyof ProjectOptions, option: Option): Option {
  option.negate = false;
  option.attributeName = () => name;
  return option;
}

/** What decides how LPC compiles. A bundle takes these too, so they name no file that it would have to find. */
export function addLanguageFlags(command: Command): Command {
  return command
    .optionsGroup("Mudlib options:")
    .option("--master <file>", "the master object")
    .option("--compat", "LDMud's compat mode")
    .option("--no-compat", "LDMud's plain mode")
    .option("--legacy", "also take the syntax and efuns that the drivers have dropped")
    .addOption(new Option("--driver <name>", "the old driver that the mudlib is written for").choices(OLD_DRIVER_NAMES))
    .addOption(storedAs("defines", new Option("-D, --define <name[=text]>", "predefine a macro").argParser(definition)))
    .option("-I, --include <folder>", "also look for headers in this folder of the mudlib", repeated)
    .addOption(
      storedAs(
        "options",
        new Option("--option <name[=0]>", "switch a compile-time option of the driver on or off").argParser(definition),
      ),
    )
    .option("--encoding <name>", "the encoding of files that are not valid UTF-8")
    .option("--hostname <name>", "the name behind LDMud's __HOST_NAME__");
}

/** `run` leaves `--args` to LDMud's own command line, where its place among the other arguments matters. */
export function addMudlibFlags(command: Command, { args = true } = {}): Command {
  addLanguageFlags(command)
    .addOption(new Option("--dialect <name>", "the family of drivers that the mudlib is for").choices(DIALECT_NAMES))
    .option("--config <file>", "FluffOS's config file")
    .option("--local-options <file>", "FluffOS's compile-time options");
  return args ? command.option("--args <file>", "LDMud's argument file") : command;
}

export function addBuildFlags(command: Command): Command {
  return command
    .optionsGroup("Build options:")
    .option("--write-config", "keep the mudlib options, and those that lpcc proposes, in lpcc.json")
    .option("--preload", "run the master's preloads first, for mudlibs that generate headers")
    .option("--exclude <pattern>", "leave out the files that match", repeated)
    .option("--baseline <file>", "the list of known errors and warnings (default: lpcc-baseline.json)")
    .option("--max-warnings <count>", "fail with more warnings than this", wholeNumber(0))
    .option("--warn <code[:folder]>", "switch on a warning that is off by default", repeated)
    .addOption(
      storedAs("noWarn", new Option("--no-warn <code[:folder]>", 'switch off a warning, or "all"').argParser(repeated)),
    )
    .option("--error <code[:folder]>", 'make a warning fail the build, or "all"', repeated)
    .option("-j, --jobs <count>", "the number of threads (default: by cores and work)", wholeNumber(1, 64));
}

export interface ServerFlags extends ProjectOptions, DebugOptions {
  readonly verbose?: boolean;
  readonly metrics?: number;
}

export function addServerFlags(command: Command): Command {
  const port = wholeNumber(1, 65535);
  return command
    .optionsGroup("Server options:")
    .option("--port <number>", "the telnet port, in place of the configured ports", port)
    .addOption(storedAs("webPort", new Option("--web <port>", "also serve a browser terminal").argParser(port)))
    .option("--metrics <port>", "serve /metrics for Prometheus and /healthz, on loopback", port)
    .option("--offline", "refuse every outgoing connection and look-up, except to loopback")
    .option("--verbose", "name each program that has to be compiled")
    .optionsGroup("Debugging options:")
    .option("--inspect", "let a debugger attach, on loopback; --inspect=PORT names the port")
    .option("--inspect-brk", "the same, but wait for the debugger and pause before the boot")
    .option("--inspect-port <port>", "the debugger's port; 0 for any (default: 9229)", wholeNumber(0, 65535))
    .option("--profile", "print the command that starts and stops a profile")
    .option("--cpu-prof", "write a CPU profile at shutdown");
}

/** As in Node, the port follows an equals sign only, so that `--inspect mudlib` means what it looks like. */
export function withInspectPortApart(words: readonly string[]): string[] {
  return words.flatMap((word) => {
    const match = /^(--inspect(?:-brk)?)=(?:(?:127\.0\.0\.1|localhost):)?(.*)$/.exec(word);
    return match ? [match[1], "--inspect-port", match[2]] : word;
  });
}

export function addExamples(command: Command, ...examples: string[]): Command {
  const heading = examples.length === 1 ? "Example" : "Examples";
  return command.addHelpText("after", `\n${heading}:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}

import { basename } from "node:path";
import type { Dialect } from "@lpcc/driver-contract";
import { Bundle, type BundleContents } from "@lpcc/launcher/bundled";
import { shownPath, thisMachine } from "@lpcc/project";
import { driverMaker } from "@lpcc/world";
import { efunsOfPlugins } from "@lpcc/world/bridge";
import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { suggestingFlags } from "./driver-arguments.ts";
import { EXIT, finishWith, say } from "./exit.ts";
import { addExamples, addLanguageFlags, addServerFlags, type ServerFlags, withInspectPortApart } from "./flags.ts";
import { counted } from "./reporters/summary.ts";
import { sayingCompiles } from "./verbose.ts";

interface BundleMainFlags extends ServerFlags {
  readonly data?: string;
  readonly export?: string;
  readonly status?: boolean;
}

/** What `node mud.mjs` does. */
export function startBundle(contents: BundleContents, dialect: Dialect): Promise<never> {
  return finishWith(async () => {
    const command = commandLine(contents).parse(withInspectPortApart(process.argv.slice(2)), {
      from: "user",
    });
    const flags = command.opts<BundleMainFlags>();
    const bundle = new Bundle(contents, flags.data);
    if (flags.status) return printStatus(bundle);
    const request = { options: flags, flags, driverArguments: command.args, machine: thisMachine };
    const settings = suggestingFlags(command.args, command, () =>
      dialect.overBundled(bundle.archive.catalogue.setup.settings, request),
    );
    if (flags.export === undefined) {
      say(`data folder ${shownPath(bundle.folder.path)}`);
      const makeDriver = driverMaker(dialect, settings, efunsOfPlugins(contents.plugins ?? []));
      return bundle.serve(makeDriver, { ...flags, onOutcome: sayingCompiles(flags) }, say);
    }
    const { written, sealed } = bundle.export(flags.export);
    say(`wrote ${counted(written, "file")} to ${flags.export}`);
    if (sealed > 0) say(`warning: this bundle is sealed, so the tree lacks ${counted(sealed, "source")}`);
    return EXIT.success;
  });
}

function printStatus(bundle: Bundle): number {
  const hidden = bundle.status();
  process.stdout.write(hidden.map(({ state, path }) => `${state.padEnd(8)}/${path}\n`).join(""));
  say(`${shownPath(bundle.folder.path)} hides ${counted(hidden.length, "file")} of this bundle`);
  return EXIT.success;
}

function commandLine({ file, payload }: BundleContents): Command {
  const name = basename(file);
  const command = new Command(`node ${name}`)
    .description("Boots the mudlib that lpcc has bundled in this file.")
    .argument("[arguments...]", "the driver's own, over the bundled settings")
    .allowUnknownOption()
    .exitOverride()
    .option(
      "--data <folder>",
      `where changes to the mudlib go (default: ${name.replace(/\.\w+$/, "")}-data, beside this file)`,
    )
    .option("--export <folder>", "write out the mudlib with all its changes, and end")
    .addOption(new Option("--status", "list the live files that hide the bundle's, and end").conflicts("export"))
    .version(`lpcc ${manifest.version}, mudlib ${payload.id}`, "--version", "name this bundle, and end");
  addLanguageFlags(addServerFlags(command)).option(
    "--config <file>",
    "a FluffOS config file, in place of the bundled one",
  );
  return addExamples(command, `node ${name} --port 4000 --data /var/lib/mud`, `node ${name} --export mudlib`);
}

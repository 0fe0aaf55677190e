import { DIALECT_NAMES } from "@lpcc/dialects";
import { UsageError } from "@lpcc/driver-contract";
import { dialectOfSettingsFile, shellWord } from "@lpcc/project";
import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { EXIT } from "./exit.ts";
import {
  addBuildFlags,
  addExamples,
  addMudlibFlags,
  addServerFlags,
  repeated,
  wholeNumber,
  withInspectPortApart,
} from "./flags.ts";

const MUDLIB = "the mudlib's root, or a folder with its driver's settings";
const FORMATS = ["pretty", "json", "github", "sarif"];

/** Takes the status that a command ends with. Each command's code is loaded only when it runs. */
type Finish = (status: number) => void;

export async function runCommandLine(words: readonly string[]): Promise<number> {
  refuseFluffosCall(words);
  let status: number = EXIT.success;
  const finish: Finish = (given) => {
    status = given;
  };
  const program = new Command("lpcc")
    .description("Compiles LDMud and FluffOS mudlibs to JavaScript, and runs them.")
    .version(manifest.version)
    .enablePositionalOptions()
    .exitOverride();
  for (const register of [build, check, run, bundle, test, evaluate, repl, lsp, init]) register(program, finish);
  addExamples(program, "lpcc build mudlib/", "lpcc run mudlib/ --port 4000", "lpcc help build");
  await program.parseAsync(withInspectPortApart(words), { from: "user" });
  return status;
}

function refuseFluffosCall([config = "", file]: readonly string[]): void {
  if (!dialectOfSettingsFile(config)) return;
  const instead =
    file === undefined ? `lpcc run ${shellWord(config)}` : `lpcc check ${shellWord(config)} ${shellWord(file)}`;
  throw new UsageError(
    "this is lpcc, the LPC-to-JavaScript toolchain. FluffOS installs another program of the same name, which takes " +
      `"lpcc CONFIG FILE"; call that one by its full path. With this one, run:\n  ${instead}`,
  );
}

function formatOption(): Option {
  return new Option("--format <name>", "how to report").choices(FORMATS).default("pretty");
}

function addReportFlags(command: Command): Command {
  return addBuildFlags(command)
    .option("--write-baseline", "record the present errors and warnings as known")
    .option("--watch", "go again whenever a source changes")
    .addOption(formatOption());
}

function build(program: Command, finish: Finish): void {
  const command = program
    .command("build")
    .description("Compile every program of a mudlib")
    .argument("[mudlib]", MUDLIB, ".")
    .option("-o, --out-dir <folder>", "where the modules go (default: dist)")
    .action(async (mudlib, flags) => finish(await (await import("./commands/build.ts")).build(mudlib, flags)));
  addMudlibFlags(addReportFlags(command));
  addExamples(command, "lpcc build mudlib/ -o dist", "lpcc build --preload --format github");
}

function check(program: Command, finish: Finish): void {
  const command = program
    .command("check")
    .description("Report what a build would, and write no output")
    .argument("[mudlib]", MUDLIB, ".")
    .argument("[files...]", "only these programs, headers, test files or folders")
    .option("--load", "also load each program in a sandbox, and report its run-time errors")
    .option("--portable", "also refuse what lpcc takes and the C driver does not")
    .option("--out-dir <folder>", "an earlier build, whose results save time (default: dist)")
    .action(async (mudlib, files, flags) =>
      finish(await (await import("./commands/build.ts")).check(mudlib, files, flags)),
    );
  addMudlibFlags(addReportFlags(command));
  addExamples(command, "lpcc check mudlib/ room/church.c", "lpcc check mudlib/ --write-baseline");
}

function run(program: Command, finish: Finish): void {
  const command = program
    .command("run")
    .description("Boot a mudlib and serve players")
    .usage("[options] [mudlib | FluffOS's arguments | LDMud's arguments]")
    .argument("[arguments...]")
    .allowUnknownOption()
    .option("--out-dir <folder>", "where built modules are read and kept (default: dist)")
    .option("--watch", "give running objects the new code whenever a source is saved")
    .addOption(new Option("--afresh", "the same, and restart the saved file's own objects").implies({ watch: true }))
    .action(async (words, flags) => finish(await (await import("./commands/run.ts")).run(words, flags, command)));
  addMudlibFlags(addServerFlags(command), { args: false });
  addExamples(
    command,
    "lpcc run mudlib/ --port 4000",
    "lpcc run mud.cfg -ftest",
    "lpcc run --offline -m mudlib -M secure/master 4000",
    "lpcc run --args mud.args",
    "lpcc run --longhelp    (lists LDMud's options)",
  );
}

function bundle(program: Command, finish: Finish): void {
  const command = program
    .command("bundle")
    .description("Write one file that boots a mudlib with nothing but Node, or a web page that plays it")
    .argument("[mudlib]", MUDLIB, ".")
    .option("-o, --out-file <file>", "the bundle (default: mud.mjs; game.mjs for a library, game.html for a browser)")
    .addOption(new Option("--target <target>", "where it runs").choices(["node", "browser"]).default("node"))
    .option("--library", "write a module that exports boot(), and its types")
    .option("--name <name>", "a page's title, which its players' saves then go by in place of its address")
    .option("--publish <file>", "put this file in a page although it looks private", repeated)
    .option("--sealed", "leave out the LPC sources and the compiler")
    .option("--minify", "shorten the names in the runtime")
    .option("--allow-errors", "bundle despite broken programs; loading one then fails")
    .option("--out-dir <folder>", "where built modules are read and kept (default: dist)")
    .action(async (mudlib, flags) => finish(await (await import("./commands/bundle.ts")).bundle(mudlib, flags)));
  addMudlibFlags(addBuildFlags(command).addOption(formatOption()));
  addExamples(
    command,
    "lpcc bundle mudlib/ -o mud.mjs --exclude log --exclude 'save/**/*.o'",
    "lpcc bundle mudlib/ --library -o game.mjs",
    "lpcc bundle mudlib/ --target browser -o game.html",
  );
}

function evaluate(program: Command, finish: Finish): void {
  const command = program
    .command("eval")
    .description("Try an expression or some statements")
    .argument("<code>", "LPC")
    .argument("[mudlib]", "evaluate it in this mudlib, which is not written to")
    .action(async (code, mudlib, flags) =>
      finish(await (await import("./commands/eval.ts")).evaluate(code, mudlib, flags)),
    );
  addMudlibFlags(command);
  addExamples(
    command,
    "lpcc eval 'map(({ 1, 2 }), (: $1 * 2 :))'",
    "lpcc eval --dialect fluffos 'int n = 6; return n * 7;'",
  );
}

function repl(program: Command, finish: Finish): void {
  const command = program
    .command("repl")
    .description("Try LPC at a prompt, with variables that last")
    .argument("[mudlib]", "work in this mudlib, which is not written to")
    .action(async (mudlib, flags) => finish(await (await import("./commands/repl.ts")).repl(mudlib, flags)));
  addMudlibFlags(command);
  addExamples(command, "lpcc repl --dialect fluffos", "lpcc repl mudlib/");
}

function test(program: Command, finish: Finish): void {
  const command = program
    .command("test")
    .description("Run a mudlib's own *.test.c files, each in a fresh world in memory")
    .argument("[mudlib]", MUDLIB, ".")
    .argument("[files...]", "only these test files or folders")
    .option("-t, --name <pattern>", "only the tests whose name matches this regular expression")
    .option("--exclude <glob>", "leave these files out of the tests and the coverage", repeated)
    .option("--test-files <glob>", "which files are tests (default: *.test.c)", repeated)
    .option("--seed <number>", "the seed of random() (default: 1)", wholeNumber(0, 2 ** 32 - 1))
    .option("--start-time <time>", 'when the world starts, such as 2030-01-01T12:00Z (the default), or "now"')
    .option("--time-zone <name>", "the world's time zone", "UTC")
    .option("--watch", "run again whenever a source changes")
    .option("--inspect", "wait for a debugger, on loopback; --inspect=PORT names the port")
    .option("--inspect-port <port>", "the debugger's port; 0 for any (default: 9229)", wholeNumber(0, 65535))
    .addOption(
      new Option("--format <name>", "github adds an annotation for each failure; json prints a line for each file")
        .choices(["pretty", "github", "json"])
        .default("pretty"),
    )
    .option("--list", "print the paths of the test files, and run nothing")
    .option("--junit <file>", "also write a JUnit report")
    .option("--coverage", "measure the coverage of lines, functions and branches")
    .option("--coverage-of <path>", "measure the coverage of this file or folder only", repeated)
    .option("--coverage-dir <folder>", "where the coverage reports go", "coverage")
    .option("--verbose", "list every test, with what the world printed")
    .action(async (mudlib, files, flags) =>
      finish(await (await import("./commands/test.ts")).test(mudlib, files, flags)),
    );
  addMudlibFlags(command);
  addExamples(command, "lpcc test mudlib/ --coverage", "lpcc test mudlib/ room --name door --junit report.xml");
}

function lsp(program: Command): void {
  const command = program
    .command("lsp")
    .description("Serve an editor, as a language server")
    .argument("[mudlib]", `${MUDLIB} (default: the editor's folder)`)
    .option("--stdio", "talk over stdin and stdout, which is the only way")
    .addOption(new Option("--clientProcessId <id>", "end when this process does").hideHelp())
    .action(async (mudlib, flags) => (await import("./commands/lsp.ts")).lsp(mudlib, flags));
  addMudlibFlags(command);
  addExamples(command, "lpcc lsp --stdio", "lpcc lsp --stdio mudlib/ --encoding gbk");
}

function init(program: Command, finish: Finish): void {
  const command = program
    .command("init")
    .description("Start a new mudlib on the standard library")
    .argument("<folder>", "where it goes; no file there is overwritten")
    .addOption(new Option("--dialect <name>", "the dialect to write in").choices(DIALECT_NAMES).default("ldmud"))
    .action(async (folder, flags) => finish((await import("./commands/init.ts")).init(folder, flags)));
  addExamples(command, "lpcc init my-world", "lpcc init my-world --dialect fluffos");
}

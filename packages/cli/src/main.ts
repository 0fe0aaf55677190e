import { finishWith } from "./exit.ts";
import { runCommandLine } from "./program.ts";

await finishWith(() => runCommandLine(process.argv.slice(2)));

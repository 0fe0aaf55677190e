import { finishWith } from "./exit.ts";
import { runCommandLine } from "./program.ts";

void finishWith(() => runCommandLine(process.argv.slice(2)));

import { Command } from "commander";

await new Command("lpcc").description("Compiles LPC to JavaScript, and runs it.").parseAsync();

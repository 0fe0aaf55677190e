// The extension is a thin client. lpcc itself runs in other processes: as the language server, for tests and as the game.
import { commands, type ExtensionContext, window } from "vscode";
import { registerDebugging } from "./debugging.ts";
import { Mudlibs } from "./mudlibs.ts";
import { registerTests } from "./test-explorer.ts";

let active: Mudlibs | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("lpcc");
  const mudlibs = new Mudlibs(context.asAbsolutePath("lpcc"), log);
  active = mudlibs;
  context.subscriptions.push(
    log,
    mudlibs,
    commands.registerCommand("lpcc.restart", () => mudlibs.restart()),
    ...registerDebugging(mudlibs),
    ...registerTests(mudlibs),
  );
  mudlibs.search();
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}

import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { attaching, launching, THROUGH_NPX } from "@lpcc/project/vscode";
import {
  type DebugConfiguration,
  DebugConfigurationProviderTriggerKind,
  type Disposable,
  debug,
  type WorkspaceFolder,
  window,
} from "vscode";
import { quoteBreakpoints } from "./conditions.ts";
import type { Mudlib } from "./mudlib.ts";
import { type Mudlibs, NO_MUDLIB } from "./mudlibs.ts";

const TYPE = "lpc";

/** As manifest.json describes it. */
interface LpcConfiguration extends DebugConfiguration {
  readonly command?: "run" | "test";
  readonly args?: readonly string[];
  readonly mudlib?: string;
  readonly port?: number;
}

const READY_MADE: LpcConfiguration[] = [
  { type: TYPE, request: "launch", name: "Run the game", command: "run", args: ["--watch"] },
  { type: TYPE, request: "launch", name: "Debug the tests", command: "test" },
  { type: TYPE, request: "attach", name: "Attach to lpcc run --inspect" },
];

/** The type `lpc` has no debugger of its own. Each such configuration becomes one for VS Code's debugger for Node. */
export function registerDebugging(mudlibs: Mudlibs): Disposable[] {
  const mudlibFor = (folder: WorkspaceFolder | undefined, named: string | undefined): Mudlib | undefined => {
    const base = folder?.uri.fsPath;
    if (named !== undefined) return mudlibs.near(resolve(base ?? "", named), true);
    const document = window.activeTextEditor?.document;
    return (document && mudlibs.holding(document)) ?? (base ? mudlibs.near(base, true) : undefined) ?? mudlibs.all[0];
  };
  // VS Code also asks without a folder, and would list each twice.
  const offered = { provideDebugConfigurations: (folder: WorkspaceFolder | undefined) => (folder ? READY_MADE : []) };
  return [
    debug.registerDebugConfigurationProvider(TYPE, offered, DebugConfigurationProviderTriggerKind.Dynamic),
    debug.registerDebugConfigurationProvider(TYPE, {
      ...offered,
      // F5 without a launch.json gives an empty configuration.
      resolveDebugConfiguration(folder, given: LpcConfiguration) {
        const configuration = given.type ? given : READY_MADE[0];
        // biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code fills in its variables only after this step.
        const mudlib = mudlibFor(folder, configuration.mudlib?.replace("${workspaceFolder}", "."));
        if (!mudlib) throw new Error(NO_MUDLIB);
        return forNode(configuration, mudlib);
      },
    }),
    debug.registerDebugAdapterTrackerFactory("pwa-node", {
      createDebugAdapterTracker: () => ({
        onWillReceiveMessage: (request) => quoteBreakpoints(request, (file) => mudlibs.holdsSource(file)),
      }),
    }),
    // The launch.json of `lpcc init` then works too where npx would find no lpcc.
    debug.registerDebugConfigurationProvider("node", {
      resolveDebugConfiguration(folder, given) {
        const { runtimeExecutable, runtimeArgs } = given;
        if (!folder || !isDeepStrictEqual({ runtimeExecutable, runtimeArgs }, THROUGH_NPX)) return given;
        const mudlib = mudlibs.near(folder.uri.fsPath);
        return mudlib ? runningLpccOf(mudlib, given) : given;
      },
    }),
  ];
}

async function forNode(configuration: LpcConfiguration, mudlib: Mudlib): Promise<DebugConfiguration> {
  const { type: _type, mudlib: _mudlib, command = "run", args = [], ...others } = configuration;
  if (others.request === "attach") return { ...attaching(mudlib.root), ...others };
  const port = await freePort();
  const waiting = command === "run" ? "--inspect-brk" : "--inspect";
  const words = [command, mudlib.home, `${waiting}=${port}`, ...args];
  return runningLpccOf(mudlib, { ...launching(mudlib.root, words, port), cwd: mudlib.home, ...others });
}

/** VS Code's debugger cannot start VS Code's own Node, since it removes the variable that makes a Node of it. */
function runningLpccOf(mudlib: Mudlib, configuration: DebugConfiguration): DebugConfiguration {
  return { ...configuration, runtimeExecutable: "node", runtimeArgs: mudlib.lpcc().args };
}

/** So that a game and its tests can be debugged at once. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

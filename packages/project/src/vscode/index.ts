// What `lpcc init` and the extension both tell VS Code. Its own debugger for Node does the debugging.

export const EXTENSION_ID = "lpcc.lpcc";
export const DEBUGGER_PORT = 9229;
/** How a launch.json names lpcc without the extension. It finds the project's own, or else the global one. */
export const THROUGH_NPX = { runtimeExecutable: "npx", runtimeArgs: ["--no-install", "lpcc"] };

// biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code fills this in.
const WORKSPACE = "${workspaceFolder}";

function debugging(root: string): object {
  return {
    // Without this, the first run of a file's code is over before its breakpoints are bound.
    pauseForSourceMap: true,
    resolveSourceMapLocations: null,
    // A bundle names its sources so.
    sourceMapPathOverrides: { "lpc:///*": `${root}/*` },
    skipFiles: ["<node_internals>/**", "**/lpcc/dist/**", "**/mud.mjs"],
  };
}

/** `args` are lpcc's, and must make it wait for a debugger on `port`. */
export function launching(root: string, args: readonly string[], port = DEBUGGER_PORT) {
  return {
    type: "node",
    request: "launch",
    ...THROUGH_NPX,
    args,
    // VS Code then attaches to lpcc's own port, and leaves npx alone.
    attachSimplePort: port,
    // VS Code would give up after ten seconds, and leave the game waiting for it.
    timeout: 120_000,
    continueOnAttach: true,
    // On a newer Node, VS Code would give npx a flag that is meant for node.
    experimentalNetworking: "off",
    // The stop button then sends SIGTERM, so that the mudlib can save its players.
    killBehavior: "polite",
    console: "integratedTerminal",
    ...debugging(root),
  };
}

export function attaching(root: string, port = DEBUGGER_PORT) {
  return { type: "node", request: "attach", port, continueOnAttach: true, ...debugging(root) };
}

export const LAUNCH_JSON = {
  version: "0.2.0",
  configurations: [
    { name: "Run the world", ...launching(WORKSPACE, ["run", WORKSPACE, "--watch", "--inspect-brk"]) },
    { name: "Debug the tests", ...launching(WORKSPACE, ["test", WORKSPACE, "--inspect"]) },
    { name: "Attach to lpcc run --inspect", ...attaching(WORKSPACE) },
  ],
};

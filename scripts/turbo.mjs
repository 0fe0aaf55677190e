// Starts turbo with its telemetry, which is on by default, switched off.
import { createRequire } from "node:module";

process.env.TURBO_TELEMETRY_DISABLED = "1";
process.env.TURBO_NO_UPDATE_NOTIFIER = "1";
// Turbo's hashes leave out the version of Node, so a test that passed on one would count as passed on another.
process.env.LPCC_NODE_VERSION = process.version;
createRequire(import.meta.url)("turbo/bin/turbo");

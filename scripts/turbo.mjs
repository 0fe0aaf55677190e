// Starts turbo with its telemetry, which is on by default, switched off.
import { createRequire } from "node:module";

process.env.TURBO_TELEMETRY_DISABLED = "1";
process.env.TURBO_NO_UPDATE_NOTIFIER = "1";
createRequire(import.meta.url)("turbo/bin/turbo");

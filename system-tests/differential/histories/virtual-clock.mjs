// Loaded into lpcc ahead of its own code. Time stands still while it works, and jumps ahead while it waits.
// So a busy machine cannot make it miss a second, and five minutes pass at once.
import { mock } from "node:test";

const STEP_MS = 250;

const start = Math.ceil(Date.now() / 1000) * 1000;
mock.timers.enable({ apis: ["setTimeout", "Date"], now: start });
performance.now = () => Date.now() - start;
setInterval(() => mock.timers.tick(STEP_MS), 1).unref();

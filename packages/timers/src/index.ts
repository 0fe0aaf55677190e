export { type CallOut, type CallOutRequest, CallOuts, sequenceFrom } from "./call-outs.ts";
export { HeartBeats, implicitPlayer } from "./heart-beats.ts";
export { compareQueued, TimerQueue } from "./queue.ts";
export { Ticker } from "./ticker.ts";
export { countProgramReferences, scatteredResetTime, Upkeep, type UpkeepRules } from "./upkeep.ts";

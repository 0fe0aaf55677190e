export { type EditReport, LiveEdits } from "./live-edits.ts";
export { watchForEdits } from "./watch.ts";

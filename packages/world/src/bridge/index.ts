export { addEfuns, type Efuns, efunsOfPlugins, type Plugin, returnsNothing } from "./added-efuns.ts";
export { Bridge } from "./bridge.ts";
export { LpcError } from "./lpc-error.ts";
export { describeThrown } from "./pending-results.ts";
export type { AnyLpcObject, LpcClosure, LpcObject, LpcStruct, OpaqueValue, Player, Value, World } from "./public.d.ts";
export type * from "./public.js";
export { publicFunctions } from "./public-functions.ts";

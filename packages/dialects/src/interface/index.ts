export * from "./bindings.ts";
export * from "./declarations.ts";
export * from "./driver-structs.ts";
export * from "./inheritance-traits.ts";
export * from "./program-scope.ts";

export * from "./old-warnings.ts";
export * from "./profile.ts";

import type { World } from "@lpcc/runtime";
import type { EfunTable } from "@lpcc/runtime/efuns";

/** The efuns by name, for the parts that call one, such as a lambda does. */
export type EfunAccess = Pick<EfunTable<{ readonly world: World }>, "signatures" | "guard" | "call">;

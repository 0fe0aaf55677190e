import vm from "node:vm";

let gate: { readonly script: vm.Script; readonly context: vm.Context } | undefined;

/** Only a script's timeout can interrupt native code such as a regular expression. */
export function runWithin<T>(limit: number, work: () => T): { readonly value: T } | undefined {
  gate ??= { script: new vm.Script("work()"), context: vm.createContext() };
  gate.context.work = work;
  try {
    return {
      value: gate.script.runInContext(gate.context, { timeout: Math.min(Math.max(1, Math.ceil(limit)), 2 ** 31) }),
    };
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    gate.context.work = undefined;
  }
}

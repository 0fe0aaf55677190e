import type { DatabaseTarget } from "@lpcc/host";

export type Engine = DatabaseTarget["engine"];
type Options = Readonly<Record<string, string>>;

/** The compile-time option that switches an engine on. Its value is the number by which `db_connect()` asks for it. */
const ENGINE_OPTIONS: Readonly<Record<string, Engine>> = {
  USE_MYSQL: "mysql",
  USE_SQLITE3: "sqlite",
  USE_POSTGRES: "postgres",
};
const USUAL_NUMBERS = { USE_MYSQL: "1", USE_SQLITE3: "2", USE_POSTGRES: "3" };

/** The engines that the options name, or else all of them. */
function engineNumbers(options: Options): [option: string, number: string][] {
  const named = Object.keys(ENGINE_OPTIONS).filter((option) => option in options);
  return named.length > 0 ? named.map((option) => [option, options[option]]) : Object.entries(USUAL_NUMBERS);
}

/** `DEFAULT_DB` is a number or the name of an engine's option. Without it, FluffOS takes the first engine that it has. */
function defaultEngine(options: Options): [option: string, number: string] {
  const engines = engineNumbers(options);
  return engines.find((engine) => engine.includes(options.DEFAULT_DB)) ?? engines[0];
}

/** The engine of this number, or else the default. Undefined if the options say nothing of engines. */
export function configuredEngine(options: Options, wanted: number): Engine | undefined {
  const asked = engineNumbers(options).find(([, number]) => number === String(wanted));
  const hasDefault = ["DEFAULT_DB", ...Object.keys(ENGINE_OPTIONS)].some((option) => option in options);
  if (!asked && !hasDefault) return undefined;
  return ENGINE_OPTIONS[(asked ?? defaultEngine(options))[0]];
}

export function engineMacros(options: Options): Record<string, string> {
  const numbers = engineNumbers(options).map(([option, number]) => [`__${option}__`, number]);
  return { ...Object.fromEntries(numbers), __DEFAULT_DB__: defaultEngine(options)[1] };
}

import { type DialectName, isOldDriver, OLD_DRIVER_NAMES, OLD_DRIVERS, type OldDriver } from "@lpcc/dialects";
import { UsageError } from "./usage-error.ts";

/** What flags, `lpcc.json` and the JavaScript API can say about a mudlib. */
export interface ProjectOptions {
  /** The mudlib's root, where it is not the folder that was named. */
  readonly mudlib?: string;
  readonly dialect?: DialectName;
  /** Implies the dialect, and `legacy`. */
  readonly driver?: OldDriver;
  readonly master?: string;
  readonly simulEfun?: string;
  readonly globalInclude?: string;
  readonly compat?: boolean;
  readonly legacy?: boolean;
  readonly defines?: Readonly<Record<string, string>>;
  readonly include?: readonly string[];
  readonly config?: string;
  readonly args?: string;
  readonly localOptions?: string;
  readonly options?: Readonly<Record<string, string>>;
  readonly encoding?: string;
  readonly hostname?: string;
  readonly port?: number;
  readonly webPort?: number;
  readonly connections?: Readonly<Record<string, number>>;
  readonly offline?: boolean;
  readonly outDir?: string;
  readonly preload?: boolean;
  /** Modules that add efuns, as an `import` in the folder of `lpcc.json` would name them. */
  readonly plugins?: readonly string[];
  readonly exclude?: readonly string[];
  readonly testFiles?: readonly string[];
  readonly baseline?: string;
  readonly maxWarnings?: number;
  readonly warn?: readonly string[];
  readonly noWarn?: readonly string[];
  readonly error?: readonly string[];
  /** Arguments of the mudlib's functions that the warnings take for paths or for names of functions: `add_exit:2`. */
  readonly programArguments?: readonly string[];
  readonly functionArguments?: readonly string[];
}

/** `over` wins, except that lists and tables are joined. */
export function mergeOptions(base: ProjectOptions, over: ProjectOptions): ProjectOptions {
  const given = Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined));
  const joined = (key: "include" | "exclude" | "warn" | "noWarn" | "error"): string[] => [
    ...(over[key] ?? []),
    ...(base[key] ?? []),
  ];
  return {
    ...base,
    ...given,
    defines: { ...base.defines, ...over.defines },
    options: { ...base.options, ...over.options },
    include: joined("include"),
    exclude: joined("exclude"),
    warn: joined("warn"),
    noWarn: joined("noWarn"),
    error: joined("error"),
  };
}

/** The dialect that the options name, by itself or through its driver. */
export function namedDialect({ dialect, driver }: ProjectOptions): DialectName | undefined {
  if (driver === undefined) return dialect;
  if (!isOldDriver(driver)) throw new UsageError(`the driver "${driver}" is not one of ${OLD_DRIVER_NAMES.join(", ")}`);
  const implied = OLD_DRIVERS[driver].dialect;
  if ((dialect ?? implied) === implied) return implied;
  throw new UsageError(`the driver ${driver} belongs to the dialect ${implied}, and this mudlib's is ${dialect}`);
}

/** "/secure/master.c" => "secure/master" */
export function objectName(path: string): string {
  return path.replace(/^(?:\.?\/)+|\.(?:c|lpc)$/g, "");
}

import type { QuickFormat } from "../core/driver.ts";
import type { World } from "../core/world.ts";
import { arePlainValues } from "../efuns/arguments.ts";
import { unitCount } from "../values/text.ts";
import type { Value } from "../values/value.ts";

type Scanned = readonly (Value | undefined)[];

/** A literal format. It is parsed at its first use, since most are never used. */
interface Site<Input, Result> {
  readonly format: string;
  quick: QuickFormat<Input, Result> | undefined;
}

export type FormatSite = Site<readonly Value[], string>;
export type ScanSite = Site<string, Scanned> & { readonly targetCount: number };

const NO_QUICK_WAY = { apply: () => undefined };

/** `sprintf` and `sscanf` as compiled code calls them. */
export function formatSupport(world: World) {
  const { hooks } = world;
  /** These calls come past the guards that time other efuns. */
  function chargeForText(text: string): void {
    if (unitCount(text) > 256) world.charge(unitCount(text) >> 5);
  }

  function formatSlowly(depth: number, format: string, args: Value[]): string {
    world.depth = depth;
    return arePlainValues(args)
      ? hooks.format(format, args)
      : String(hooks.efun("sprintf", false)(depth, format, ...args));
  }

  function scanFormat(depth: number, input: Value, format: Value, targetCount: number, targets?: Value[]): Scanned {
    world.depth = depth;
    if (typeof input === "string") chargeForText(input);
    return hooks.scanFormat(input, format, targetCount, targets);
  }

  return {
    formatSite: (format: string): FormatSite => ({ format, quick: undefined }),
    scanSite: (format: string, targetCount: number): ScanSite => ({ format, targetCount, quick: undefined }),
    scanFormat,

    format(depth: number, site: FormatSite, args: Value[]): Value {
      site.quick ??= hooks.plainFormat(site.format) ?? NO_QUICK_WAY;
      const text = site.quick.apply(args) ?? formatSlowly(depth, site.format, args);
      chargeForText(text);
      return text;
    },

    scan(depth: number, input: Value, site: ScanSite, targets?: Value[]): Scanned {
      if (typeof input === "string") {
        site.quick ??= hooks.plainScan(site.format, site.targetCount) ?? NO_QUICK_WAY;
        const results = site.quick.apply(input);
        if (results) {
          chargeForText(input);
          return results;
        }
      }
      return scanFormat(depth, input, site.format, site.targetCount, targets);
    },
  };
}

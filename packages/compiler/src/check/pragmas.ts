import type { Pragma, Span } from "@lpcc/syntax";

/**
 * The pragmas that affect others. For any pragma that is not listed, `x` switches `x` on, and `no_x` switches it off.
 */
const EFFECTS: Readonly<Record<string, { readonly on?: readonly string[]; readonly off?: readonly string[] }>> = {
  strict_types: { on: ["strict_types"], off: ["strong_types"] },
  strong_types: { on: ["strong_types"], off: ["strict_types"] },
  weak_types: { off: ["strict_types", "strong_types"] },
  sloppy: { off: ["pedantic"] },
  init_variables: { off: ["share_variables"] },
  rtt_checks: { on: ["rtt_checks", "save_types"], off: ["warn_rtt_checks"] },
  warn_rtt_checks: { on: ["rtt_checks", "save_types", "warn_rtt_checks"] },
  no_rtt_checks: { off: ["rtt_checks", "warn_rtt_checks"] },
  no_inherit: { on: ["no_inherit"] },
  no_shadow: { on: ["no_shadow"] },
  no_clone: { on: ["no_clone"], off: ["clone"] },
  clone: { on: ["clone"], off: ["no_clone"] },
  no_lightweight: { on: ["no_lightweight"], off: ["lightweight"] },
  lightweight: { on: ["lightweight"], off: ["no_lightweight"] },
  no_simul_efuns: { on: ["no_simul_efuns"] },
  simul_efuns: { off: ["no_simul_efuns"] },
  no_bytes_type: { on: ["no_bytes_type"] },
  bytes_type: { off: ["no_bytes_type"] },
};

/** Which pragmas are on at each place in a program. */
export class PragmaHistory {
  private readonly starts: Span[] = [Number.NEGATIVE_INFINITY];
  private readonly states: ReadonlySet<string>[];

  constructor(defaults: readonly string[], pragmas: readonly Pragma[]) {
    this.states = [new Set(defaults)];
    for (const { name, span } of pragmas) {
      const state = new Set(this.states.at(-1));
      const effect = EFFECTS[name] ?? (name.startsWith("no_") ? { off: [name.slice(3)] } : { on: [name] });
      for (const on of effect.on ?? []) state.add(on);
      for (const off of effect.off ?? []) state.delete(off);
      this.starts.push(span);
      this.states.push(state);
    }
  }

  isOn(name: string, span: Span): boolean {
    let index = this.starts.length - 1;
    while (this.starts[index] > span) index--;
    return this.states[index].has(name);
  }

  /** Whether a pragma is on at the end of the file. That decides the pragmas that describe the whole program. */
  endsOn(name: string): boolean {
    return this.isOn(name, Number.POSITIVE_INFINITY);
  }
}

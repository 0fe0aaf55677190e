import { DO, DONT, type Verb, WILL, WONT } from "./codes.ts";

interface OptionState {
  isOn: boolean;
  /** What we have asked for and not yet had an answer to. */
  asked?: boolean;
  /** We changed our mind meanwhile. */
  isReversed: boolean;
}

/** One party's options: ours are offered with WILL and WONT, the peer's are asked for with DO and DONT. */
export class OptionSide {
  private readonly states = new Map<number, OptionState>();
  private readonly verbs: { readonly on: Verb; readonly off: Verb };
  private readonly supported: ReadonlySet<number>;
  private readonly send: (verb: Verb, option: number) => void;

  constructor(party: "ours" | "theirs", supported: Iterable<number>, send: (verb: Verb, option: number) => void) {
    this.verbs = party === "ours" ? { on: WILL, off: WONT } : { on: DO, off: DONT };
    this.supported = new Set(supported);
    this.send = send;
  }

  isOn(option: number): boolean {
    return this.states.get(option)?.isOn === true;
  }

  /** As in RFC 1143, nothing is asked twice, so two parties can never negotiate in a loop. */
  request(option: number, wanted: boolean): void {
    const state = this.stateOf(option);
    if (state.asked !== undefined) {
      state.isReversed = state.asked !== wanted;
    } else if (state.isOn !== wanted) {
      state.asked = wanted;
      this.announce(option, wanted);
    }
  }

  /** Takes the peer's word on an option. True if that switches it. */
  receive(option: number, agreed: boolean): boolean {
    const state = this.stateOf(option);
    const { isOn: wasOn, asked, isReversed } = state;
    state.asked = undefined;
    state.isReversed = false;
    if (asked === undefined) {
      state.isOn = agreed && (wasOn || this.supported.has(option));
      if (agreed !== wasOn) this.announce(option, state.isOn);
    } else {
      state.isOn = agreed && (asked || isReversed);
      if (isReversed) this.request(option, !asked);
    }
    return state.isOn !== wasOn;
  }

  private announce(option: number, on: boolean): void {
    this.send(on ? this.verbs.on : this.verbs.off, option);
  }

  private stateOf(option: number): OptionState {
    const state = this.states.get(option) ?? { isOn: false, isReversed: false };
    this.states.set(option, state);
    return state;
  }
}

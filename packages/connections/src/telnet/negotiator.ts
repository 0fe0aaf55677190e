import { DO, DONT, type Verb, WILL, WONT } from "./codes.ts";

interface OptionState {
  isOn: boolean;
  /** What we asked for last. It counts while `unanswered` is above 0. */
  asked: boolean;
  unanswered: number;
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

  /**
   * Each change is announced at once, even if the one before has had no answer. Some clients never answer WONT ECHO,
   * and to wait for that, as RFC 1143 does, would show their next password.
   */
  request(option: number, wanted: boolean): void {
    const state = this.stateOf(option);
    if (wanted === (state.unanswered > 0 ? state.asked : state.isOn)) return;
    state.asked = wanted;
    state.unanswered++;
    // No one may refuse to switch an option off.
    if (!wanted) state.isOn = false;
    this.announce(option, wanted);
  }

  /** Takes the peer's word on an option. True if that switches it. An answer is never answered, so no loop can form. */
  receive(option: number, agreed: boolean): boolean {
    const state = this.stateOf(option);
    const wasOn = state.isOn;
    if (state.unanswered > 0) {
      state.unanswered--;
      state.isOn = agreed && state.asked;
    } else if (agreed !== wasOn) {
      state.isOn = agreed && this.supported.has(option);
      this.announce(option, state.isOn);
    }
    return state.isOn !== wasOn;
  }

  private announce(option: number, on: boolean): void {
    this.send(on ? this.verbs.on : this.verbs.off, option);
  }

  private stateOf(option: number): OptionState {
    const state = this.states.get(option) ?? { isOn: false, asked: false, unanswered: 0 };
    this.states.set(option, state);
    return state;
  }
}

import { DO, DONT, Option, type Verb, WILL, WONT } from "@lpcc/connections";

/** What an `input_to` wants of the terminal. */
export interface ModeRequest {
  readonly isHidden: boolean;
  readonly wantsKeys: boolean;
  /** A leading `!` is input too, and no escape to the command parser. */
  readonly takesEscapes: boolean;
  /** Change only how the driver reads, and do not tell the client. */
  readonly isLocal: boolean;
}

export const PLAIN_LINES: ModeRequest = { isHidden: false, wantsKeys: false, takesEscapes: false, isLocal: false };

/** We act on an offer at once, without waiting for the client to agree. */
type Agreement = "off" | "offered" | "agreed" | "refused";

/** Whether the client echoes, and whether it sends single keys. */
export class TerminalMode {
  request = PLAIN_LINES;
  echo: Agreement = "off";
  keys: Agreement = "off";
  /** The `input_to` that asked for this mode has been called. The mode ends unless it asks again. */
  isStale = false;
  private suppressesGoAhead = false;

  constructor(private readonly send: (verb: Verb, option: number) => void) {}

  get isHidden(): boolean {
    return isOn(this.echo);
  }

  get deliversKeys(): boolean {
    return isOn(this.keys);
  }

  /** `announce` is who tells the client: this class, the given function, or nobody. */
  change(request: ModeRequest, announce: boolean | (() => void)): void {
    const { echo, keys, isStale } = this;
    const next = (wanted: boolean, old: Agreement): Agreement =>
      !wanted ? "off" : old === "agreed" || !announce ? "agreed" : "offered";
    this.request = request;
    this.isStale = false;
    this.echo = next(request.isHidden, echo);
    this.keys = next(request.wantsKeys, keys);
    if (!announce || (isSettled(echo, request.isHidden) && isSettled(keys, request.wantsKeys))) return;
    if (announce !== true) {
      announce();
      return;
    }
    if (this.echo === "offered") this.send(WILL, Option.echo);
    else if (!request.isHidden && isOn(echo)) this.send(WONT, Option.echo);
    if (!request.isHidden && !request.wantsKeys) this.suppressGoAhead(false);
    if (!request.wantsKeys && isOn(keys) && !request.isLocal) this.send(DONT, Option.suppressGoAhead);
    if (this.keys === "offered" && !(isStale && keys !== "off")) this.offerKeys(request.isLocal);
  }

  /** False if the matter is none of this class's. */
  hear(verb: Verb, option: number): boolean {
    const isYes = verb === DO || verb === WILL;
    const isAboutUs = verb === DO || verb === DONT;
    if (option === Option.echo && isAboutUs) this.echo = this.settle(this.echo, isYes, option, WILL, WONT);
    else if (option !== Option.suppressGoAhead) return false;
    else if (!isAboutUs) this.keys = this.settle(this.keys, isYes, option, DO, DONT);
    else if (isYes && this.echo === "off" && this.keys === "off") this.send(WONT, option);
    else this.suppressGoAhead(isYes);
    return true;
  }

  private settle(state: Agreement, isYes: boolean, option: number, yes: Verb, no: Verb): Agreement {
    if (state === (isYes ? "off" : "agreed")) this.send(no, option);
    else if (state === "refused" && isYes) this.send(yes, option);
    return state === "off" ? "off" : isYes ? "agreed" : "refused";
  }

  private offerKeys(isLocal: boolean): void {
    if (isLocal) {
      this.keys = "agreed";
      return;
    }
    // Clients take it as character mode when neither end sends go-aheads.
    this.send(DO, Option.suppressGoAhead);
    this.send(WILL, Option.suppressGoAhead);
    this.suppressesGoAhead = true;
  }

  private suppressGoAhead(isWanted: boolean): void {
    if (this.suppressesGoAhead !== isWanted) this.send(isWanted ? WILL : WONT, Option.suppressGoAhead);
    this.suppressesGoAhead = isWanted;
  }
}

function isOn(state: Agreement): boolean {
  return state === "offered" || state === "agreed";
}

function isSettled(state: Agreement, isWanted: boolean): boolean {
  return state === (isWanted ? "agreed" : "off");
}

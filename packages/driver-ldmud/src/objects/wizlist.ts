import { decodeUtf8, type Host } from "@lpcc/host";
import type { Value } from "@lpcc/runtime";

export interface LastError {
  readonly file: string;
  readonly line: number;
  readonly message: string;
  seen: boolean;
}

/** What is kept for one user id. */
export class Account {
  commands = 0;
  /** Decays by the hour, as `commands` and `heartBeats` do. */
  cost = 0;
  totalCost = 0;
  heartBeats = 0;
  extra: Value = 0;
  lastError: LastError | null = null;
  /** One uid's call_outs of one tick share a budget. */
  callOutTick = -1;
  callOutCost = 0;

  constructor(readonly name: string | null) {}

  bill(cost: number): void {
    this.cost += cost;
    this.totalCost += cost;
  }
}

export class Wizlist {
  /** The size of the array that a new account gets as its extra data; negative for none. */
  extraSize = -1;
  /** Stands for objects without a uid. */
  private readonly nobody = new Account(null);
  private readonly accounts = new Map<string, Account>();

  all(): Account[] {
    return [...this.accounts.values()];
  }

  find(name: string): Account | undefined {
    return this.accounts.get(name);
  }

  /** Opens the account if need be. */
  of(name: string | null): Account {
    if (name === null) return this.nobody;
    let account = this.accounts.get(name);
    if (!account) {
      account = new Account(name);
      if (this.extraSize >= 0) account.extra = new Array(this.extraSize).fill(0);
      this.accounts.set(name, account);
    }
    return account;
  }

  /** Each line is a name and its count of commands. The mudlib writes the file, from `wizlist_info()`. */
  read(host: Host, path: string): void {
    const content = host.adminFiles.read(path.replace(/^\/+/, ""));
    if (!content) return;
    for (const [index, line] of decodeUtf8(content).split("\n").entries()) {
      const [, name, commands] = /^(\S+) +(-?\d+)/.exec(line) ?? [];
      if (name && Number(commands) > 0) this.of(name).commands += Number(commands);
      else if (!name && line.trim()) host.process.log(`${path}:${index + 1}: expected a name and a number`);
    }
  }

  decay(): void {
    for (const account of this.accounts.values()) {
      account.commands = Math.floor(account.commands * 0.99);
      account.cost = Math.floor(account.cost * 0.9);
      account.heartBeats = Math.floor(account.heartBeats * 0.9);
    }
  }
}

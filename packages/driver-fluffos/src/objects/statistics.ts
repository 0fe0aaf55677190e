import { hasOption, type Profile } from "@lpcc/dialects";
import { decodeUtf8, encodeUtf8, type Host, succeeds } from "@lpcc/host";
import { fail, isZero, type LpcObject, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import { type Master, masterSelector } from "../master/master.ts";
import type { Config } from "../settings/index.ts";
import { NOBODY, type Ownership } from "./ownership.ts";
import { stateOf } from "./state.ts";

const HOUR = 3_600_000;
const AUTHOR_FILE = masterSelector("author_file");
const DOMAIN_FILE = masterSelector("domain_file");

/** What is counted for one domain or author. */
export class Account {
  moves = 0;
  errors = 0;
  heartBeats = 0;
  objects = 0;

  constructor(readonly name: string) {}
}

export class Ledger {
  readonly accounts = new Map<string, Account>();

  constructor(readonly fileName: string) {}

  open(name: string): Account {
    let account = this.accounts.get(name);
    if (!account) {
      account = new Account(name);
      this.accounts.set(name, account);
    }
    return account;
  }
}

interface StatisticsParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly log: DebugLog;
  readonly master: Master;
  readonly ownership: Ownership;
}

/** The mudlib statistics package: counts per domain and per author, as the master assigns objects to them. */
export class Statistics {
  readonly domains = new Ledger("domain_stats");
  readonly authors = new Ledger("author_stats");
  private readonly isOn: boolean;
  private backbone: Account | null = null;
  private isRestored = false;

  private readonly config: Config;
  private readonly profile: Profile;
  private readonly host: Host;
  private readonly log: DebugLog;
  private readonly master: Master;
  private readonly ownership: Ownership;

  constructor(parts: StatisticsParts) {
    this.config = parts.config;
    this.profile = parts.profile;
    this.host = parts.host;
    this.log = parts.log;
    this.master = parts.master;
    this.ownership = parts.ownership;
    this.isOn = hasOption(parts.profile, "PACKAGE_MUDLIB_STATS");
    if (this.isOn) parts.world.onDestruct((object) => this.forget(object));
  }

  askForDefaults(): void {
    if (!this.isOn) return;
    const { master, config, ownership, profile } = this;
    const author = master.apply("author_file", `/${config.masterFile.replace(/^\/+/, "")}`);
    this.authors.open(typeof author === "string" ? author : (master.object?.uid ?? NOBODY));
    // Older drivers never asked about "/", and their masters fail on a path without parts.
    const domain = profile.legacy ? 0 : master.apply("domain_file", "/");
    this.backbone = this.domains.open(typeof domain === "string" ? domain : (ownership.backboneUid ?? "BACKBONE"));
  }

  enrol(object: LpcObject, name: string): void {
    if (!this.isOn) return;
    const state = stateOf(object);
    state.domain = this.domainFor(name);
    const author = this.master.apply(AUTHOR_FILE, name);
    state.author = typeof author === "string" ? this.authors.open(author) : null;
    if (state.domain) state.domain.objects++;
    if (state.author) state.author.objects++;
  }

  forget(object: LpcObject): void {
    if (object.extra === null) return;
    const state = stateOf(object);
    if (state.domain) state.domain.objects--;
    if (state.author) state.author.objects--;
    state.domain = state.author = null;
  }

  setAuthor(object: LpcObject, name: string): void {
    const state = stateOf(object);
    if (state.author) state.author.objects--;
    state.author = this.authors.open(name);
    state.author.objects++;
  }

  count(object: LpcObject, counter: "moves" | "errors" | "heartBeats"): void {
    if (!this.isOn) return;
    const { domain, author } = stateOf(object);
    if (domain) domain[counter]++;
    if (author) author[counter]++;
  }

  /** Reads what the last shutdown saved, and starts the hourly reduction of the counts. */
  restore(): void {
    if (!this.isOn) return;
    const { host, log } = this;
    for (const ledger of [this.domains, this.authors]) {
      const saved = decodeUtf8(host.adminFiles.read(log.pathOf(ledger.fileName)) ?? new Uint8Array());
      for (const [, name, moves, heartBeats] of saved.matchAll(/^(\S+) (\d+) (\d+)$/gm)) {
        Object.assign(ledger.open(name), { moves: Number(moves), heartBeats: Number(heartBeats) });
      }
    }
    this.isRestored = true;
    this.fadeHourly();
  }

  save(): void {
    const { host, log, config } = this;
    if (!this.isRestored || config.logDirectory === "") return;
    for (const { fileName, accounts } of [this.domains, this.authors]) {
      const lines = [...accounts.values()].map(({ name, moves, heartBeats }) => `${name} ${moves} ${heartBeats}\n`);
      succeeds(() => host.adminFiles.replace(log.pathOf(fileName), encodeUtf8(lines.join(""))));
    }
  }

  /** An object that the master gives no domain, or the backbone domain, counts for the domain of its loader. */
  private domainFor(name: string): Account | null {
    const { loader } = this.ownership;
    if (!loader) return this.domains.open(NOBODY);
    const answer = this.master.apply(DOMAIN_FILE, name);
    if (isZero(answer) || answer === this.backbone?.name) return stateOf(loader).domain;
    if (typeof answer !== "string") fail("'domain_file' in the master object must return a string!");
    return this.domains.open(answer);
  }

  private fadeHourly(): void {
    this.host.clock.after(HOUR, () => {
      for (const account of [...this.domains.accounts.values(), ...this.authors.accounts.values()]) {
        account.moves = Math.floor(account.moves * 0.99);
        account.heartBeats = Math.floor(account.heartBeats * 0.9);
      }
      this.fadeHourly();
    });
  }
}

import { decodeUtf8, type Host } from "@lpcc/host";

const RULE = /^([\d*]+(?:\.[\d*]+){3}):(?:p(\d+):)?(-?\d+):(-?\d+):(.*)$/;
const HOUR_SPAN = /^(\d+):(\d+):(.*)$/;
const SCHEDULE = /^(?:h\s*=?([\d,\s-]*):)?\s*(?:w\s*=?([\d,\s-]*):)?\s*(?:m\s*=)?(.*)$/;

interface Rule {
  /** A number or "*" for each byte. */
  readonly address: readonly string[];
  readonly port: string | undefined;
  readonly group: number;
  /** Of connections in the group; -1 is no limit. */
  readonly limit: number;
  /** Lists such as "0-6,22", or undefined for always. */
  readonly hours: string | undefined;
  readonly days: string | undefined;
  readonly message: string;
}

export interface Visitor {
  readonly address: string;
  readonly port: number;
}

/** The site bans of `ACCESS.ALLOW`. The file is read again when it changes; without one, everybody may connect. */
export class SiteAccess {
  private rules: Rule[] | undefined;
  private modified: number | undefined;

  constructor(
    private readonly host: Host,
    private readonly path: string | null,
  ) {}

  /** The message with which to turn the visitor away, if any. `present` are those who are connected. */
  refusalFor(visitor: Visitor, present: () => Visitor[]): string | undefined {
    this.refresh();
    if (!this.rules) return undefined;
    const group = this.ruleFor(visitor)?.group;
    // The first rule that names a group sets its limit and message.
    const definition = this.rules.find((rule) => rule.group === group);
    if (!definition) return "No matching entry";
    if (definition.limit === -1) return undefined;
    return present().filter((other) => this.ruleFor(other)?.group === group).length >= definition.limit
      ? definition.message
      : undefined;
  }

  private ruleFor({ address, port }: Visitor): Rule | undefined {
    const now = new Date(this.host.clock.now());
    const bytes = address.split(".");
    return this.rules?.find(
      (rule) =>
        rule.address.every((byte, at) => byte === "*" || Number(byte) === Number(bytes[at])) &&
        (rule.port === undefined || Number(rule.port) === port) &&
        covers(rule.hours, now.getHours()) &&
        covers(rule.days, now.getDay()),
    );
  }

  private refresh(): void {
    const { path, host } = this;
    const modified = path === null ? undefined : host.adminFiles.stat(path)?.modified;
    if (path === null || modified === this.modified) return;
    const bytes = host.adminFiles.read(path);
    // A file that vanishes or turns unreadable lifts no ban.
    if (!bytes) return;
    this.modified = modified;
    this.rules = decodeUtf8(bytes)
      .replace(/^\ufeff/, "")
      .split(/\r?\n/)
      .flatMap((line, index) => {
        if (line.trim() === "" || line.startsWith("#")) return [];
        const rule = parseRule(line);
        if (!rule) host.process.log(`${path}:${index + 1}: this is no access rule, and is ignored`);
        return rule ?? [];
      });
  }
}

function parseRule(line: string): Rule | undefined {
  const [, address, port, group, limit, rest] = RULE.exec(line) ?? [];
  if (address === undefined) return undefined;
  const common = { address: address.split("."), port, group: Number(group), limit: Number(limit) };
  const [, first, last, text] = HOUR_SPAN.exec(rest) ?? [];
  if (text !== undefined) {
    return {
      ...common,
      hours: Number(first) || Number(last) ? `${first}-${last}` : undefined,
      days: undefined,
      message: text,
    };
  }
  const [, hours, days, message] = SCHEDULE.exec(rest) ?? [];
  return { ...common, hours, days, message };
}

/** A range includes both its ends, and may wrap around, as "22-6" does. */
function covers(list: string | undefined, value: number): boolean {
  if (!list) return true;
  return list.split(",").some((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return first <= last ? first <= value && value <= last : value >= first || value <= last;
  });
}

import type { Profile } from "@lpcc/dialects";
import { UsageError } from "@lpcc/driver-contract";
import type { Config } from "./config-keys.ts";

export const PORT_KINDS = ["telnet", "binary", "ascii", "MUD", "websocket"] as const;

export interface Port {
  /** The N of `external_port_N`. `port number` is the first. */
  readonly index: number;
  readonly kind: (typeof PORT_KINDS)[number];
  readonly port: number;
  /** Paths as written, which the C driver resolves inside the mudlib. */
  readonly tls?: { readonly cert: string; readonly key: string };
}

/** Everything that a FluffOS world is started with. Plain data, so it can go to a worker or into a bundle. */
export interface Settings {
  readonly profile: Profile;
  readonly config: Readonly<Config>;
  readonly ports: readonly Port[];
  /** The command lines of `external_cmd_N`, by N. */
  readonly externalCommands: Readonly<Record<number, string>>;
  /** The words of `-fWORD`, for the master's `flag()`. */
  readonly flags: readonly string[];
  /** Macros from `-D`. */
  readonly defines: Readonly<Record<string, string>>;
}

/** Settings that cannot be used. The message names the file, the line and the cause. */
export class SettingsError extends UsageError {}

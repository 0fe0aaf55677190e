import type { Host } from "@lpcc/host";
import { compression } from "./compression.ts";
import { findEncoding } from "./encodings.ts";
import { hashes, randomBytes } from "./hashes.ts";

/** The part of a host that only computes, and so is the same in every host. */
export class HostCodecs implements Pick<Host, "hashes" | "compression" | "encoding" | "random" | "randomBytes"> {
  readonly hashes = hashes;
  readonly compression = compression;
  readonly encoding = findEncoding;
  readonly randomBytes = randomBytes;
  readonly random: () => number = Math.random;
}

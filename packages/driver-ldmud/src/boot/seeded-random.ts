import { type Host, seededRandom } from "@lpcc/host";
import type { Settings } from "../settings/index.ts";

const SEED_BYTES = 4;

function readSeed(host: Host, device: string): number | null {
  const bytes = host.adminFiles.read(device, 0, SEED_BYTES);
  if (bytes?.length) return bytes.reduce((seed, byte) => (seed << 8) | byte, 0);
  host.process.log(`no seed in ${device}; seeding at random`);
  return null;
}

/** The host, with a repeatable `random` under `--random-seed` or `--randomdevice`. */
export function withSeededRandom(host: Host, { randomSeed, randomDevice }: Settings): Host {
  const seed = randomSeed ?? (randomDevice === null ? null : readSeed(host, randomDevice));
  return seed === null ? host : Object.create(host, { random: { value: seededRandom(seed) } });
}

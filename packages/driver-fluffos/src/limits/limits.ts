import type { Profile } from "@lpcc/dialects";
import { versionTraits } from "@lpcc/dialects/fluffos";
import type { Limits } from "@lpcc/runtime";
import type { Config } from "../settings/index.ts";

export function limitsOf(config: Config, profile: Profile): Limits {
  return {
    evalCost: Math.max(config.maxEvalCost, versionTraits(profile).leastEvalTime),
    // The C driver sizes its stack when it is built, and disregards `maximum call depth`.
    callDepth: Math.max(Number(profile.options.CFG_MAX_CALL_DEPTH) || 0, config.maxCallDepth),
    arraySize: config.maxArraySize,
    mappingKeys: config.maxMappingSize,
    mappingSize: Number.POSITIVE_INFINITY,
    stringLength: config.maxStringLength,
    bytesLength: config.maxBufferSize,
  };
}

import { hash } from "node:crypto";
import type { Digest } from "@lpcc/loader";

export const digest: Digest = (content) => hash("sha1", content, "base64url").slice(0, 20);

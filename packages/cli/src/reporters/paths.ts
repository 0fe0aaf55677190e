import { join, relative, sep } from "node:path";

/** CI services want a file's path from the checkout, which is their working directory. */
export function checkoutPath(root: string, path: string): string {
  const steps = relative(process.cwd(), join(root, path)).replaceAll(sep, "/");
  return steps.startsWith("../") ? path : steps;
}

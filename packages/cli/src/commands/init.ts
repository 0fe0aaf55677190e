import type { DialectName } from "@lpcc/dialects";
import { shellWord } from "@lpcc/project";
import { STARTER_PORT, startMudlib } from "@lpcc/project/init";
import { EXIT, say } from "../exit.ts";

export function init(folder: string, { dialect }: { readonly dialect: DialectName }): number {
  const { written, kept } = startMudlib(folder, dialect);
  for (const path of kept) say(`kept the ${path} that was there`);
  const name = shellWord(folder);
  process.stdout.write(`Wrote ${written.length} files to ${folder}. Your rooms and things go in world/. Next:
  lpcc test ${name} --coverage
  lpcc run ${name}
  telnet localhost ${STARTER_PORT}    (to become the builder, type the code that the server prints)
`);
  return EXIT.success;
}

import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const STOCK_FLUFFOS = [
  ..."ASYNC COMPRESS CONTRIB CRYPTO DEVELOP MATH MATRIX MUDLIB_STATS PARSER PCRE SHA1 TRIM UIDS"
    .split(" ")
    .map((name) => `PACKAGE_${name}`),
  "OLD_ED",
  "PRIVS",
];

/** The signatures of a stock driver's efuns, from the tables that the build made of `grammar/efuns`. */
export async function readEfuns(dialect) {
  // Node 20 does not run TypeScript, so the tables are bundled first.
  const entry = fileURLToPath(import.meta.resolve("@lpcc/dialects/efuns"));
  const [bundle] = buildSync({ entryPoints: [entry], bundle: true, format: "esm", write: false }).outputFiles;
  const { efunsOf } = await import(`data:text/javascript,${encodeURIComponent(bundle.text)}`);
  const options = Object.fromEntries((dialect === "fluffos" ? STOCK_FLUFFOS : []).map((name) => [name, ""]));
  return [...efunsOf({ dialect, legacy: false, options }).values()];
}

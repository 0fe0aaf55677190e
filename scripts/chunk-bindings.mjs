const CHUNK_IMPORT = /^import \{([\w$,\s]+)\} from ("\.\/chunk-\w+\.js");/gm;
const EXPORT = /^export \{([\w$,\s]+)\};/gm;

/** Leaves a list alone if it renames anything. */
function forNames(statement, list, rewrite) {
  const names = list.split(",").map((name) => name.trim());
  return names.some((name) => name.includes(" ")) ? statement : rewrite((each) => names.map(each).join(", "));
}

/**
 * Copies what a chunk imports and exports to and from variables of its own. V8's optimiser takes such a variable as a
 * constant, but loads a module's binding at each use, and then cannot fold `instanceof` or skip a callee's check.
 * The copies would miss a later assignment, so no source may have an `export let`.
 */
export function withLocalBindings(code) {
  return code
    .replace(CHUNK_IMPORT, (statement, list, chunk) =>
      forNames(statement, list, (all) => {
        const imports = all((name) => `${name} as ${name}$in`);
        return `import { ${imports} } from ${chunk};\nvar ${all((name) => `${name} = ${name}$in`)};`;
      }),
    )
    .replace(EXPORT, (statement, list) =>
      forNames(statement, list, (all) => {
        const exports = all((name) => `${name}$out as ${name}`);
        return `var ${all((name) => `${name}$out = ${name}`)};\nexport { ${exports} };`;
      }),
    );
}

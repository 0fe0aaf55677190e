const IMPORT = /^import (?:([\w${},*\s]+) from )?("[^"\n]+");\n/gm;
const EXPORT = /^export \{([\w$,\s]+)\};\n/m;

/** The entries of an import or export list, as pairs of the name before `as` and the one after it. */
function pairsOf(list) {
  const entries = list.split(",").map((entry) => entry.trim().split(" as "));
  return entries.map(([first, second = first]) => [first, second]);
}

/**
 * Moves a chunk's code into a function. V8's optimiser takes a function's variables as constants, but loads those of a
 * module at each use, and then cannot fold an `instanceof`, a limit or a callee's check.
 * Imports and exports become copies, which would miss a later assignment, so no source may have an `export let`.
 */
export function withLocalBindings(code) {
  const [banner, ...lines] = code.trimEnd().split("\n");
  const footer = lines.pop();
  const imports = [];
  const imported = [];
  let exported = [];
  const body = `${lines.join("\n")}\n`
    .replace(IMPORT, (statement, clause) => {
      imports.push(statement);
      if (clause?.startsWith("{")) imported.push(...pairsOf(clause.slice(1, -1)).map(([, local]) => local));
      return "";
    })
    .replace(EXPORT, (_, list) => {
      exported = pairsOf(list);
      return "";
    });
  const locals = [...new Set(exported.map(([local]) => local))];
  return [
    banner,
    imports.join(""),
    `var [${locals.map((local) => `${local}$out`)}] = (function (${imported}) {`,
    body,
    `return [${locals}];\n})(${imported});`,
    `export { ${exported.map(([local, name]) => `${local}$out as ${name}`)} };`,
    `${footer}\n`,
  ].join("\n");
}

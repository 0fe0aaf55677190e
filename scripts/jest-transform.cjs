const { transformSync } = require("esbuild");

module.exports = {
  process: (source, sourcefile, { supportsStaticESM }) =>
    transformSync(source, {
      loader: "ts",
      format: supportsStaticESM ? "esm" : "cjs",
      sourcemap: "both",
      sourcefile,
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    }),
};

import type * as t from "@babel/types";
import { INITIALIZER } from "@lpcc/dialects/module";
import type { CheckedFunction } from "../checked/index.ts";
import { lowerFunction } from "./functions.ts";
import * as js from "./js.ts";
import { type LowerOptions, ModuleContext } from "./module-context.ts";
import { LINKER, RUNTIME, TABLE_CLASS } from "./names.ts";

/** Lowers a program's functions, each under the key that the runtime finds it by, to `export default function link`. */
export function lowerModule(functions: ReadonlyMap<string, CheckedFunction>, options: LowerOptions): t.Program {
  const module = new ModuleContext(options);
  module.initializer = functions.get(INITIALIZER);
  module.sharesReferences = [...functions.values()].some((checked) => options.facts.usageOf(checked).refersToShared);
  for (const checked of functions.values()) module.noteAppends(checked);
  for (const [key, checked] of functions) lowerFunction(checked, key, module);
  const definition = js.object([
    js.property("Table", TABLE_CLASS),
    js.property("functions", js.array(module.exported)),
    ...(module.literalNames.size > 0 ? [js.property("literals", literalPlaces(module, options))] : []),
  ]);
  const body = [...preamble(module), ...module.declarations, tableClass(module), js.returns(definition)];
  const declaration = js.functionDeclaration(js.identifier("link"), [RUNTIME], body);
  return {
    type: "Program",
    sourceType: "module",
    directives: [],
    body: [{ type: "ExportDefaultDeclaration", declaration }],
  };
}

/** A save names a function literal by its place in the source. */
function literalPlaces({ literalNames }: ModuleContext, { sources }: LowerOptions): js.Expression {
  const inReadingOrder = [...literalNames].sort(([left], [right]) => left.span - right.span);
  return js.data(
    inReadingOrder.map(([{ span }, key]) => {
      const { path, line } = sources.locate(span);
      return [key, path, line];
    }),
  );
}

/** Declares the helpers and constants with `var`. With `const`, V8 would check at every use that they are initialised. */
function preamble({ helpers, constants, unusualCharacters }: ModuleContext): js.Statement[] {
  const statements: js.Statement[] = [];
  if (helpers.size > 0) {
    const properties = [...helpers].map(([name, identifier]) => js.property(name, identifier));
    statements.push(js.declaration("var", [[{ type: "ObjectPattern", properties }, RUNTIME]]));
  }
  for (const constant of constants.values()) statements.push(js.declaration("var", [constant]));
  if (unusualCharacters.size > 0) {
    statements.push(
      js.statement(js.call(js.member(RUNTIME, "admitText"), [js.string([...unusualCharacters].join(""))])),
    );
  }
  return statements;
}

/** Each program has its own `Table` class. V8 then sees one shape wherever the code reads a table, which is fastest. */
function tableClass({ tableFields }: ModuleContext): js.Statement {
  const fields = [...tableFields.values()].map(([name, value]) =>
    js.statement(js.assign(js.member(js.THIS, name), value)),
  );
  const method: t.ClassMethod = {
    type: "ClassMethod",
    kind: "constructor",
    key: js.identifier("constructor"),
    params: [LINKER],
    body: js.block(fields),
    computed: false,
    static: false,
    generator: false,
    async: false,
  };
  return { type: "ClassDeclaration", id: TABLE_CLASS, body: { type: "ClassBody", body: [method] } };
}

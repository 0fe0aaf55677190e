import { hash } from "node:crypto";
import { createContext, runInContext } from "node:vm";
import { REPOSITORY } from "@lpcc/test-files";
import { build } from "esbuild";

/** What a page would do to boot a world. The page supplies only `digest`, which browsers lack in synchronous form. */
const PAGE = `
  import { dialect as fluffos } from "@lpcc/driver-fluffos";
  import { dialect as ldmud } from "@lpcc/driver-ldmud";
  import { MemoryStore } from "@lpcc/loader";
  import { createCompiler } from "@lpcc/loader/compiling";
  import { assembleInMemory, machineOf } from "@lpcc/world";

  const host = {
    codecs: { random: Math.random, encoding() {} },
    process: { id: 1, usage: () => ({ userTime: 0, systemTime: 0 }), heapBytes: () => 0, heapLimit: 2 ** 30, collectGarbage() {} },
    within: (_, work) => work(),
    createStopwatch: () => ({ read: () => Date.now() }),
  };
  const evaluate = (text, name) => (0, eval)(text + "\\n//# sourceURL=" + name);
  const platform = { host, loader: { digest, evaluate } };
  const store = new MemoryStore();

  globalThis.play = (name, files) => {
    const dialect = { ldmud, fluffos }[name];
    const compiled = [];
    const mudlib = { "master.c": dialect.bareMaster, ...files };
    const settings = dialect.settingsInMemory({}, [], machineOf(mudlib));
    const { driver, host } = assembleInMemory(platform, dialect, settings, {
      files: mudlib,
      compiler: createCompiler,
      store,
      onOutcome: ({ path, isCached }) => isCached || compiled.push(path),
    });
    driver.start();
    const { world } = driver;
    const result = world.execute(() => world.calls.apply(driver.loadObject("/room"), "describe"));
    return JSON.stringify({ result, compiled, errors: result ? "" : host.process.output + host.process.errors });
  };`;

const MUDLIB = {
  "names.h": '#define NAME "Grüne Höhle"\n',
  "base.c": "int *exits() { return ({ 1, 2, 3 }); }\n",
  "room.c": `#include "names.h"
    inherit "/base";
    string describe() { int zero; return sprintf("%s: %d exits, %d", NAME, sizeof(exits()), !!catch(zero = 1 / zero)); }\n`,
};

let page = {};

beforeAll(async () => {
  // For a browser, esbuild refuses any import of Node's modules.
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: REPOSITORY },
    bundle: true,
    write: false,
    platform: "browser",
    alias: { "@babel/types": "@babel/types/lib/validators/generated/index.js" },
    logLevel: "silent",
  });
  const digest = (content) => hash("sha1", content, "base64url").slice(0, 20);
  // A new context has the language's own globals only. These few are standard in browsers.
  page = createContext({ digest, TextEncoder, TextDecoder, URL, structuredClone, queueMicrotask, btoa });
  runInContext(outputFiles[0].text, page);
});

test.each(["ldmud", "fluffos"])("%s: a world compiles and runs where there is nothing of Node", (dialect) => {
  const play = () => JSON.parse(runInContext(`play("${dialect}", ${JSON.stringify(MUDLIB)})`, page));
  expect(runInContext("[typeof process, typeof Buffer, typeof require].join()", page)).toBe(
    "undefined,undefined,undefined",
  );
  const result = "Grüne Höhle: 3 exits, 1";
  expect(play()).toEqual({ result, compiled: ["master.c", "base.c", "room.c"], errors: "" });
  expect(play()).toEqual({ result, compiled: [], errors: "" });
});

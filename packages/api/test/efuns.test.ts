import { boot, LpcError } from "@lpcc/api";

describe.each(["ldmud", "fluffos"])("%s", (dialect) => {
  const closure = dialect === "ldmud" ? "closure" : "function";
  const start = async (source, efuns) => {
    const log = [];
    const world = await boot({ "a.c": source }, { dialect, efuns, log: (text) => log.push(text) });
    return { world, a: world.load("/a").functions, logged: () => log.join("") };
  };

  test("an efun calls a closure inside the running execution", async () => {
    const efuns = {
      "mixed twice(closure f, mixed x)": (f, x) => f(f(x)),
      "mixed attempt(closure f)": (f) => {
        try {
          return f();
        } catch (error) {
          return error instanceof LpcError && error.trace[0].function;
        }
      },
    };
    const { a } = await start(
      `int zero; mixed endless();
      int divide() { return 1 / zero; }
      mixed add() { return twice((: $1 + 3 :), 1); }
      mixed broken() { return twice((: this_object()->divide() :), 1); }
      mixed thrown() { return catch(twice((: throw(({ 5 })) :), 1)); }
      mixed recovered() { return ({ attempt((: this_object()->divide() :)), previous_object(), add() }); }
      mixed endless() { return twice((: endless() :), 1); }`,
      efuns,
    );
    expect([a.add(), a.thrown(), a.recovered()]).toEqual([7, [5], ["divide", 0, 7]]);
    const trace = expect.arrayContaining([
      { path: "a.c", line: 2, function: "divide" },
      { path: "a.c", line: 4, function: "broken" },
    ]);
    expect(a.broken).toThrow(expect.objectContaining({ message: expect.stringMatching(/^Division by zero/), trace }));
    expect(a.endless).toThrow(/deep/i);
  });

  const ASKER = `mixed *heard = ({});
    void hear(mixed result, mixed error) { heard += ({ ({ result, error }) }); }
    mixed *ask(mixed what) { later(what, (: hear($1, $2) :)); return heard; }
    mixed *query() { return heard; }
    void vanish() { destruct(this_object()); }`;

  test("a promise hands its result or its failure to the callback, later and once", async () => {
    const answers = {
      value: async () => ({ a: [1] }),
      nothing: async () => {},
      failure: () => Promise.reject(new Error("fetch failed", { cause: new Error("refused") })),
      date: async () => new Date(),
      itself: async (callback) => void callback("own", 0),
    };
    const { world, a } = await start(ASKER, { "void later(string, closure)": (what, f) => answers[what](f) });
    expect(a.ask("value")).toEqual([]);
    await world.settled();
    for (const what of ["nothing", "failure", "date", "itself"]) {
      a.ask(what);
      await world.settled();
    }
    expect(a.query()).toEqual([
      [new Map([["a", [1]]]), 0],
      [0, 0],
      [0, "fetch failed: refused"],
      [0, "LPC has no value for a Date"],
      ["own", 0],
    ]);
  });

  test("an object that is gone hears nothing, and a failure is logged", async () => {
    const later = async (fails) => (fails ? Promise.reject(new Error("no luck")) : 1);
    const { world, a, logged } = await start(ASKER, { "void later(int, closure)": later });
    a.ask(0);
    a.ask(1);
    a.vanish();
    const before = logged();
    await world.settled();
    expect(logged().slice(before.length)).toBe("later() failed, and no object is there to hear of it: no luck\n");
  });

  test("a closed world runs no callback, and waits for none", async () => {
    const heard = [];
    const efuns = {
      "void later(int, closure)": (ever) => (ever ? Promise.resolve() : new Promise(() => {})),
      "void note()": () => heard.push(1),
    };
    const { world, a } = await start("void ask(int ever) { later(ever, (: note() :)); }", efuns);
    a.ask(0);
    a.ask(1);
    const settled = world.settled();
    await world.close();
    await settled;
    await new Promise((done) => setTimeout(done));
    expect(heard).toEqual([]);
  });

  test("a promise cannot be an efun's result", async () => {
    const { a } = await start("mixed f() { return slow(); }", { "int slow()": async () => 1 });
    expect(a.f).toThrow("slow(): an efun that returns a promise must be void");
  });

  test("a kept closure runs as an execution of its own, until its object is gone", async () => {
    const given = [];
    const { a } = await start(
      `void give() { keep((: 10 / $1 :)); } void vanish() { destruct(this_object()); } int is(mixed f) { return !!${closure}p(f); }`,
      { "void keep(closure)": (f) => given.push(f) },
    );
    a.give();
    const [kept] = given;
    expect([kept(2), kept.kind, kept.destructed, a.is(kept)]).toEqual([5, "closure", false, 1]);
    expect(() => kept(0)).toThrow(LpcError);
    a.vanish();
    expect([kept(2), kept.destructed]).toEqual([0, true]);
  });
});

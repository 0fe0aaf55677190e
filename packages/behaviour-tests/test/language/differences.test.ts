// One small case for each kind of difference that the differential tests have found. The C drivers give these results.
import { testSnippets } from "@lpcc/test-worlds";

describe("ldmud", () => {
  testSnippets({ dialect: "ldmud" }, [
    ['float zero = 0.0; return sprintf("%.3f", -zero);', "0.000"],
    ['string empty = ""; return empty[<1];', 0],
    ["int *all = ({ 5, 4 }); return ({ all == all - ({ 0 }), all == all + ({}) });", [1, 0]],
    ["int big = 9007199254740993; float near = to_float(big); return ({ big > near, big <= near });", [0, 1]],
    ['({ strstr("", ""), strstr("ab", "", 2) })', [0, 2]],
    ["float zero = 0.0; int calls, one = 1; catch(zero = one / zero / ++calls); return calls;", 0],
  ]);
});

describe("fluffos", () => {
  testSnippets({ dialect: "fluffos" }, [
    ["float zero = 0.0; return ({ !zero, zero == 0, !zero ? 1 : 2 });", [0, 0, 1]],
    ["float zero = 0.0; return !(zero || zero);", 0],
    ["float zero = 0.0; if (!zero && 1) return 1; if (!zero) return 2;", 2],
    ['string text = "abc"; text[-2..-1] = "XY"; return text;', "aXY"],
    ['string text = "abc"; return !!catch(text[<0..] = "x");', 1],
    ['string text = "abc"; int back = -1; return text[<back];', 98],
    ['sprintf("%.1f %.1f", 0 - 0.0, 0 + -0.0)', "-0.0 -0.0"],
    ["int *none = ({}), calls; return ({ sizeof(({ none[0], calls++ })), calls });", [2, 1]],
    ['({ strsrch("ab", ""), strsrch("ab", "", -1) })', [0, 2]],
    [
      `object gone = new("/test"); mixed *all = ({ gone }); destruct(gone); mixed copy = all[0];
       return ({ undefinedp(gone), undefinedp(copy), sizeof(filter(all, (: !undefinedp($1) :))) });`,
      [0, 1, 0],
    ],
    ['({ "/nowhere", "/test" })->snippet_0()[0]', 0],
    ['mixed *all = ({ "b", 2, "a", "b", 1, 2 }); return all & all;', [1, 2, 2, "b", "b", "a"]],
  ]);
});

describe("the classes of FluffOS's simul_efun object", () => {
  const files = { "sefun.c": "class point { int x; int y; } mixed origin() { return new(class point, y: 3); }" };
  testSnippets({ dialect: "fluffos", files, fluffosConfig: { simulEfunFile: "/sefun" } }, [
    ["origin()->y", 3],
    ["class point made = new(class point, x: 1); return made->x + ((class point)origin())->y;", 4],
  ]);
});

import { runLpc } from "@lpcc/test-worlds";

const HELPERS = "string join(mixed first, mixed second) { return first + second; }";

test.each([
  ['function f = (: this_object(), "join" :); return evaluate(f, "a", "b");'],
  ['object ob = this_object(); string name = "join"; return evaluate((: ob, name :), "a", "b");'],
  ['return evaluate(function(string first, string second) { return $1 + second; }, "a", "b");'],
  ['string first = "a"; return evaluate((: this_object(), ({ "join", first }) :), "b");'],
  ['string first = "a"; return evaluate((: evaluate((: join, $(first) :), $1) :), "b");'],
])("--legacy gives an old function pointer its old meaning: %s", async (body) => {
  expect(await runLpc(`${HELPERS} mixed run() { ${body} }`, { dialect: "fluffos", legacy: true })).toBe("ab");
});

import { callSitesOf } from "@lpcc/runtime";

const placesIn = (stack) =>
  callSitesOf({ stack }).map((site) => [site.getFunctionName(), site.getScriptNameOrSourceURL(), site.getLineNumber()]);

test("Firefox's stack gives the call sites of the running task", () => {
  const stack = `look/<@lpcc:///room.mjs?a1:9:3
link/look@lpcc:///room.mjs?a1:12:5
setTimeout handler*wait@blob:null/1:1:70
create@lpcc:///room.mjs?a1:30:5
`;
  expect(placesIn(stack)).toEqual([
    [null, "lpcc:///room.mjs?a1", 9],
    ["look", "lpcc:///room.mjs?a1", 12],
  ]);
});

test("one that Firefox has cut short gives none, so that no trace is wrong", () => {
  expect(placesIn("look@lpcc:///room.mjs?a1:12:5\n".repeat(128))).toEqual([]);
});

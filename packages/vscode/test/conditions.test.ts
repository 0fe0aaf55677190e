import { quoteBreakpoints } from "../src/conditions.ts";

function sent(path, breakpoint) {
  const request = { command: "setBreakpoints", arguments: { source: { path }, breakpoints: [breakpoint] } };
  quoteBreakpoints(request, (file) => file.endsWith(".c"));
  return request.arguments.breakpoints[0];
}

test("a condition in LPC is quoted once, and one in JavaScript is not", () => {
  const quoted = { condition: "lpc`who->level() > 3`" };
  expect(sent("a.c", { condition: "who->level() > 3" })).toEqual(quoted);
  expect(sent("a.c", { ...quoted })).toEqual(quoted);
  expect(sent("a.js", { condition: "level > 3" })).toEqual({ condition: "level > 3" });
});

test.each([
  ["no fields", "no fields"],
  ["({a}) and {list - ({ 1 })}!", "({lpc`a`}) and {lpc`list - ({ 1 })`}!"],
  ["{} and {open", "{} and {open"],
])("the logpoint %j is sent as %j", (logMessage, expected) => {
  expect(sent("a.c", { logMessage }).logMessage).toBe(expected);
});

import { jest } from "@jest/globals";
import { BrowserClock } from "../src/clock.ts";
import { Stopwatch } from "../src/stopwatch.ts";

afterEach(() => jest.restoreAllMocks());

test("a breakpoint uses up no eval time, and waiting for events is no CPU time", async () => {
  const now = jest.spyOn(performance, "now");
  const stopwatch = new Stopwatch();
  const readAt = (time) => now.mockReturnValue(time) && stopwatch.read();
  expect([readAt(0), readAt(5), readAt(60_005)]).toEqual([0, 5, 25]);
  await undefined;
  expect([readAt(70_005), stopwatch.busyTime()]).toEqual([10_025, 25]);
});

test("timers run in order and past a fault, and none runs once it is cancelled or the clock has stopped", async () => {
  const heard = [];
  const clock = new BrowserClock((fault) => heard.push(fault.message));
  await new Promise((done) => {
    clock.after(0, () => {
      clock.after(0, () => {
        clock.after(1, () => {
          clock.after(0, () => heard.push("too late"));
          clock.stop();
          clock.settle();
          done();
        });
      });
      throw new Error("fault");
    });
    clock.after(0, () => heard.push("cancelled")).cancel();
    clock.after(0, () => heard.push("second"));
  });
  expect(heard).toEqual(["fault", "second"]);
});

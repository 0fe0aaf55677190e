import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { lpcc, newTree } from "@lpcc/test-files";
import { enter, see } from "./chromium.ts";

/** Bundles a mudlib as a page, and gives the page's file:// address. */
export async function bundlePage(mudlib, flags = [], file = join(newTree(), "game.html")) {
  const outDir = join(newTree(), "modules");
  const result = await lpcc(["bundle", mudlib, "--target", "browser", "-o", file, "--out-dir", outDir, ...flags]);
  expect(result).toMatchObject({ status: 0 });
  return pathToFileURL(file).href;
}

/** Each step is a line to type, and a text to wait for. */
export async function play(page, ...steps) {
  for (const [line, answer] of steps) {
    await enter(page, line);
    await see(page, answer);
  }
}

export const press = (page, name) => page.getByRole("button", { name }).click();

/** What the driver has logged, as the menu shows it. */
export const logOf = (page) => page.locator("dialog pre").textContent();

/** Speaks to the page's worker as DevTools does. */
export async function attachToWorker(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { targetInfos } = await session.send("Target.getTargets");
  const { targetId } = targetInfos.find(({ type }) => type === "worker");
  const { sessionId } = await session.send("Target.attachToTarget", { targetId });
  const next = (matches) =>
    new Promise((found) =>
      session.on(
        "Target.receivedMessageFromTarget",
        ({ message }) => matches(JSON.parse(message)) && found(JSON.parse(message)),
      ),
    );
  let lastId = 0;
  return {
    send(method, params = {}) {
      const id = ++lastId;
      const message = JSON.stringify({ id, method, params });
      return Promise.all([
        next((reply) => reply.id === id),
        session.send("Target.sendMessageToTarget", { sessionId, message }),
      ]);
    },
    event: async (name, matches) => (await next(({ method, params }) => method === name && matches(params))).params,
  };
}

import { execFileSync } from "node:child_process";
import { type Browser, chromium } from "playwright-core";

export const DESKTOP = { viewport: { width: 1100, height: 700 } };
export const PHONE = { viewport: { width: 375, height: 667 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

let browser: Browser;
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});
afterAll(() => browser?.close());

const uncaught = [];
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(uncaught.splice(0)).toEqual([]);
});

/** A page with a profile of its own. It is closed after the test, which fails if a script in it threw. */
export async function newPage(device = DESKTOP) {
  const context = await browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(30_000);
  context.on("weberror", (event) => uncaught.push(event.error()));
  return context.newPage();
}

/** The lines of the page's terminal. */
export const linesOf = (page) => page.locator("[role=log] > *").allTextContents();

/** Waits until the terminal shows a text. */
export async function see(page, text) {
  try {
    await page.waitForFunction((text) => document.querySelector("[role=log]")?.textContent.includes(text), text);
  } catch {
    throw new Error(`Never saw "${text}", but:\n${(await linesOf(page)).join("\n")}`);
  }
}

/** Types a line wherever the focus is. */
export async function enter(page, line) {
  await page.keyboard.insertText(line);
  await page.keyboard.press("Enter");
}

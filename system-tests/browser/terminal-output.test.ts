import { enter, linesOf, PHONE, see } from "./chromium.ts";
import { ASK_SIZE, boxesOf, distanceFromEnd, numberedLines, openTerminal, settle, waitUntil } from "./scripted-game.ts";

test("colours are shown, however the packets cut a sequence or a character", async () => {
  const { page, send } = await openTerminal();
  const text = "\x1b[31mrød\x1b[1mbright\x1b[0;38;5;208mindexed\x1b[0;48;2;1;2;3mtrue\x1b[0;7minverse";
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length; start += 7) await send(bytes.subarray(start, start + 7));
  const coloursOf = (word) =>
    page
      .getByRole("log")
      .getByText(word)
      .evaluate((span) => `${getComputedStyle(span).color} ${getComputedStyle(span).backgroundColor}`);
  expect(await Promise.all(["rød", "bright", "indexed", "true", "inverse"].map(coloursOf))).toEqual([
    "rgb(204, 0, 0) rgba(0, 0, 0, 0)",
    "rgb(239, 41, 41) rgba(0, 0, 0, 0)",
    "rgb(255, 135, 0) rgba(0, 0, 0, 0)",
    "rgb(238, 238, 238) rgb(1, 2, 3)",
    "rgb(0, 0, 0) rgb(238, 238, 238)",
  ]);
});

test("a game's text never becomes markup, a link or the title", async () => {
  const { page, log, say } = await openTerminal();
  await say("\x1b[1m<b>x</b>\x1b[0m &amp; \x1b]8;;http://localhost/\x07here\x1b]8;;\x07\x1b]0;Title\x07");
  expect(await linesOf(page)).toEqual(["<b>x</b> &amp; here"]);
  expect([await log.locator("a, b").count(), await page.title()]).toEqual([0, "MUD terminal"]);
});

test("a command follows its prompt, and the cursor can go back over what is there", async () => {
  const { page, say } = await openTerminal();
  await say("> ");
  await enter(page, "look");
  await say("10%\r99%\nab\tc\nold text\r\x1b[Knew\x1b[2A\x1b[1G10");
  expect(await linesOf(page)).toEqual(["> look", "10%", "ab      c", "new"]);
});

test.each([
  ["clears the screen", "\x1b[H\x1b[2J"],
  ["clears the screen from its top", "\x1b[H\x1b[J"],
  ["resets the terminal", "\x1bc"],
  ["erases the scrollback", "\x1b[H\x1b[2J\x1b[3J"],
  ["asks for the second screen", "\x1b[?1049h\x1b[H\x1b[2J"],
])("a game that %s draws from the top of the window", async (_, clear) => {
  const { page, log, say } = await openTerminal();
  await say(numberedLines(300));
  await say(`${clear}\x1b[3;5Hmiddle\x1b[1;1Htop`);
  const lines = await linesOf(page);
  expect(lines.slice(lines.indexOf("top")).join("\n").trimEnd()).toBe("top\n\n    middle");
  expect(new Set(lines.filter(Boolean)).size).toBe(lines.filter(Boolean).length);
  expect((await boxesOf(log, "top"))[0].top).toBeLessThan(40);
});

test("the last 10,000 lines are kept, each once, through floods and changes of size", async () => {
  const { page, say } = await openTerminal();
  const long = (text) => text.replaceAll("\n", " is long enough to need two rows on a narrow screen\n");
  const sizes = [
    PHONE.viewport,
    { width: 1200, height: 1400 },
    { width: 500, height: 200 },
    { width: 900, height: 700 },
  ];
  for (const [index, size] of sizes.entries()) {
    await say(long(numberedLines(3000, index * 3000)));
    await see(page, `line ${index * 3000 + 2999} is`);
    await page.setViewportSize(size);
    await settle(page);
  }
  await say("> ");
  const expected = `${long(numberedLines(9999, 2001))}> `.split("\n");
  const lines = await linesOf(page);
  expect([lines.length, lines.find((line, index) => line !== expected[index])]).toEqual([10_000, undefined]);
});

test("the game hears the window's size, and a line of that width fits", async () => {
  const { page, log, say, packets } = await openTerminal();
  const size = async () => (await packets()).map((bytes) => [bytes[4], bytes[6]]).at(-1);
  await say("", ASK_SIZE);
  const [columns, rows] = await size();
  await say(`${"x".repeat(columns)}\n${"y".repeat(columns + 1)}`);
  expect(await boxesOf(log, "x".repeat(columns))).toHaveLength(1);
  expect(await boxesOf(log, "y".repeat(columns + 1))).toHaveLength(2);
  await page.setViewportSize({ width: 700, height: 500 });
  await settle(page);
  const [fewerColumns, fewerRows] = await size();
  expect([fewerColumns < columns - 30, fewerRows]).toEqual([true, rows - 10]);
});

test("PageUp and PageDown scroll, new text leaves a reader in place, and a command returns to the end", async () => {
  const { page, log, say } = await openTerminal();
  await say(numberedLines(200));
  expect(await distanceFromEnd(log)).toBe(0);
  for (const key of ["PageUp", "PageUp", "PageDown"]) await page.keyboard.press(key);
  expect(await distanceFromEnd(log)).toBeGreaterThan(500);
  const before = await boxesOf(log, "line 150");
  await say("More.\n");
  expect(await boxesOf(log, "line 150")).toEqual(before);
  await enter(page, "look");
  await settle(page);
  expect(await distanceFromEnd(log)).toBe(0);
});

test("an emoji overlaps no neighbour, and one of several code points stays whole", async () => {
  const { page, log, say } = await openTerminal();
  await say("a🐉b 👩‍👩‍👧 e\u0301 ❤️");
  const [[a], [dragon], [b]] = await Promise.all(["a", "🐉", "b"].map((text) => boxesOf(log, text)));
  const ownWidth = await log.evaluate((element) => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    canvas.font = getComputedStyle(element).font || `16px ${getComputedStyle(element).fontFamily}`;
    return canvas.measureText("🐉").width;
  });
  expect(b.left - a.right).toBeGreaterThan(ownWidth - 0.5);
  expect(dragon.right).toBeLessThan(b.left + 0.5);
  expect(await linesOf(page)).toEqual(["a🐉b 👩‍👩‍👧 e\u0301 ❤️"]);
});

test("a Chinese character takes two columns, and gains no space where the line wraps", async () => {
  const { page, log, say } = await openTerminal();
  const long = `a${"龍".repeat(150)}`;
  await say(`客店小二|\n12345678!\n${long}`);
  expect((await boxesOf(log, "|"))[0].left).toBeCloseTo((await boxesOf(log, "!"))[0].left, 0);
  expect((await linesOf(page))[2]).toBe(long);
});

describe("on a phone", () => {
  test("lines wrap between words", async () => {
    const { page, log, say } = await openTerminal(PHONE);
    const text =
      "Enormous stalactites overshadow seventeen glittering underground waterfalls beneath crumbling battlements";
    await say(`${text}\n${"=".repeat(79)}`);
    for (const word of text.split(" ")) expect(await boxesOf(log, word)).toHaveLength(1);
    expect((await linesOf(page))[0]).toBe(text);
    expect(await log.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  });

  test("a swipe scrolls", async () => {
    const { page, log, say } = await openTerminal(PHONE);
    await say(numberedLines(200));
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x: 180, y: 100 });
    for (let y = 150; y <= 450; y += 50) await touch("touchMove", { x: 180, y });
    await touch("touchEnd");
    await waitUntil(async () => (await distanceFromEnd(log)) > 0);
    expect(await distanceFromEnd(log)).toBeGreaterThan(20);
  });

  test("the field and the prompt stay in view above the keyboard, and a button sends", async () => {
    const { page, field, log, say, heard } = await openTerminal(PHONE);
    await say(`${numberedLines(200)}> `);
    await page.setViewportSize({ width: 375, height: 350 });
    await settle(page);
    const { y, height } = await field.boundingBox();
    expect([y + height <= 350, height >= 44, await distanceFromEnd(log)]).toEqual([true, true, 0]);
    expect(await field.getAttribute("placeholder")).toBe("Command");
    await field.tap();
    await page.keyboard.insertText("look");
    await page.getByRole("button", { name: "Send" }).tap();
    await page.keyboard.insertText("n");
    expect([await heard(), await field.inputValue()]).toEqual(["look\r\n", "n"]);
  });

  test("the prompt stays in view when the phone is turned", async () => {
    const { page, log, say } = await openTerminal({ ...PHONE, viewport: { width: 667, height: 375 } });
    await say(`${"A line that fits only while the phone lies on its side.\n".repeat(100)}> `);
    await page.setViewportSize(PHONE.viewport);
    await settle(page);
    expect(await distanceFromEnd(log)).toBe(0);
  });
});

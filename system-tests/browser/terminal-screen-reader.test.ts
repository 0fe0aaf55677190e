import { enter } from "./chromium.ts";
import { HIDE, KEYS, numberedLines, openTerminal, SHOW, waitUntil } from "./scripted-game.ts";

/** Chromium's own accessibility tree, which is what a screen reader is given. */
async function treeOf(page) {
  const { nodes } = await (await page.context().newCDPSession(page)).send("Accessibility.getFullAXTree");
  return nodes
    .filter(({ ignored, role }) => !ignored && role.value !== "InlineTextBox")
    .map(({ role, name, value, properties }) => ({
      role: role.value,
      name: name?.value,
      value: value?.value,
      ...Object.fromEntries(properties.map(({ name, value }) => [name, value.value])),
    }));
}

/** Also notes all that is added to a live region. `spokenUpTo` waits for a text, and takes the notes. */
async function openListening() {
  const terminal = await openTerminal();
  const { page } = terminal;
  await page.evaluate(() => {
    window.spoken = [];
    new MutationObserver((changes) => {
      const live = changes.filter(({ target }) => target.closest("[aria-live]")?.ariaLive === "polite");
      spoken.push(...live.flatMap(({ addedNodes }) => [...addedNodes].map((node) => node.textContent)));
    }).observe(document.body, { subtree: true, childList: true });
  });
  const spokenUpTo = async (text) => {
    await page.waitForFunction((text) => spoken.join().includes(text), text);
    return page.evaluate(() => spoken.splice(0).join("\n"));
  };
  return { ...terminal, spokenUpTo };
}

test("new text and prompts are spoken once, without colours, borders or the player's own typing", async () => {
  const { page, say, spokenUpTo, hangUp } = await openListening();
  await say("=-=-=-=\nWel\x1b[1mcome\x1b[0m.\n\nName: ");
  expect(await spokenUpTo("Name")).toBe("Welcome.\nName:");
  await enter(page, "alice");
  await say("You hit.\nYou hit.\n> ");
  expect(await spokenUpTo(">")).toBe("You hit.\nYou hit.\n>");
  await page.setViewportSize({ width: 300, height: 300 });
  await say("Bob waves.\n");
  expect(await spokenUpTo("Bob")).toBe("Bob waves.");
  await hangUp();
  expect(await spokenUpTo("again")).toBe("[Disconnected. Press Enter to connect again.]");
  expect((await treeOf(page)).filter(({ live }) => live && live !== "off")).toMatchObject([
    { live: "polite", atomic: false, relevant: "additions" },
  ]);
});

test("the field has the focus and says what it takes, and a password is nowhere in the tree", async () => {
  const { page, say, spokenUpTo } = await openListening();
  const fields = async () => (await treeOf(page)).filter(({ role }) => role === "textbox");
  expect(await fields()).toMatchObject([{ name: "Command", focused: true }]);
  await say("Password: ", HIDE);
  await page.keyboard.type("sesame");
  expect(await fields()).toMatchObject([{ name: "Password", focused: true, value: "••••••" }]);
  await page.keyboard.press("Enter");
  await say("\nWelcome.", SHOW);
  expect(await spokenUpTo("Welcome")).toBe("Password:\nWelcome.");
  expect(JSON.stringify(await treeOf(page))).not.toContain("sesame");
  await say("", KEYS);
  expect(await fields()).toMatchObject([{ name: "Press a key", focused: true }]);
});

test("all the scrollback can be read, once, and each command is a heading to jump to", async () => {
  const { page, say, spokenUpTo } = await openListening();
  await say("> ");
  await enter(page, "look");
  await say(`${numberedLines(300)}> `);
  await enter(page, "north");
  await spokenUpTo("line 299");
  await waitUntil(async () => (await page.locator("[aria-live=polite] > *").count()) === 0);
  const tree = await treeOf(page);
  const namesOf = (wanted) => tree.filter(({ role }) => role === wanted).map(({ name }) => name);
  expect(tree.filter(({ role }) => role === "log")).toMatchObject([{ name: "Game output", focusable: true }]);
  expect(namesOf("heading")).toEqual(["> look", "> north"]);
  expect(
    namesOf("StaticText")
      .filter((name) => name.includes("line"))
      .sort(),
  ).toEqual(numberedLines(300).trim().split("\n").sort());
});

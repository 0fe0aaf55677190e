import { enter, linesOf, see } from "./chromium.ts";
import { boxesOf, HIDE, KEYS, LINES, openTerminal, SHOW, settle, waitUntil } from "./scripted-game.ts";

describe("a password", () => {
  test("stays hidden when the connection ends at its prompt, and is in neither the history nor Undo", async () => {
    const { page, field, say, hangUp, heard } = await openTerminal();
    await enter(page, "alice");
    await say("Password: ", HIDE);
    await page.keyboard.type("ses");
    await hangUp();
    await page.keyboard.type("ame");
    expect(await field.getAttribute("type")).toBe("password");
    await page.keyboard.press("Enter");
    await page.keyboard.press("Control+z");
    expect([await field.getAttribute("type"), await field.inputValue()]).toEqual(["text", ""]);
    await page.keyboard.press("ArrowUp");
    expect(await field.inputValue()).toBe("alice");
    expect(await heard()).toBe("alice\r\n");
    expect(await page.content()).not.toContain("sesame");
  });

  test("is dropped if it is half typed when the game shows input again", async () => {
    const { page, field, say } = await openTerminal();
    await say("Password: ", HIDE);
    await page.keyboard.type("ses");
    await say("Too slow.", SHOW);
    expect(await field.inputValue()).toBe("");
  });

  test("that was begun before its prompt is sent whole, and Up does not replace it", async () => {
    const { page, say, heard } = await openTerminal();
    await enter(page, "alice");
    await page.keyboard.type("ses");
    await say("Password: ", HIDE);
    await page.keyboard.press("ArrowUp");
    await enter(page, "ame");
    expect(await heard()).toBe("alice\r\nsesame\r\n");
  });

  test("that was begun before the game asked for hidden keys does not come back as a command", async () => {
    const { page, field, say } = await openTerminal();
    await page.keyboard.type("ses");
    await say("Password: ", HIDE);
    await say("", KEYS);
    await say("> ", SHOW + LINES);
    expect(await field.inputValue()).toBe("");
  });
});

describe("pasted lines", () => {
  test("are commands of their own, and an unfinished one stays in the field", async () => {
    const { page, field, paste, heard } = await openTerminal();
    await page.keyboard.type("go ");
    await paste("north\r\n\nlook\ntake la");
    await waitUntil(async () => (await heard()).includes("look"));
    expect([await heard(), await field.inputValue()]).toEqual(["go north\r\n\r\nlook\r\n", "take la"]);
  });

  test("all reach a game that gives no answer, but are not shown, since one may be a password", async () => {
    const { page, field, heard } = await openTerminal();
    // This is how a phone's keyboard pastes.
    await page.keyboard.insertText("alice\nsesame\nlook\n");
    await see(page, "Sent the rest");
    expect(await heard()).toBe("alice\r\nsesame\r\nlook\r\n");
    await page.keyboard.press("ArrowUp");
    expect([await field.inputValue(), (await linesOf(page)).includes("sesame")]).toEqual(["alice", false]);
  });
});

test("Up and Down keep a half-typed line, and an edit of an older one", async () => {
  const { page, field } = await openTerminal();
  const after = (key) => page.keyboard.press(key).then(() => field.inputValue());
  await enter(page, "look");
  await enter(page, "north");
  await page.keyboard.type("say hel");
  expect([await after("ArrowDown"), await after("ArrowUp"), await after("!")]).toEqual(["say hel", "north", "north!"]);
  expect([await after("ArrowUp"), await after("ArrowUp")]).toEqual(["look", "look"]);
  expect([await after("ArrowDown"), await after("ArrowDown")]).toEqual(["north!", "say hel"]);
});

test("a command that was typed when the connection ended is kept in the history, and is not sent", async () => {
  const { page, field, hangUp, heard } = await openTerminal();
  await hangUp();
  await enter(page, "say hello");
  await page.keyboard.press("ArrowUp");
  expect([await field.inputValue(), await heard()]).toEqual(["say hello", ""]);
});

test("selected text outlasts new output, Ctrl+C copies it, and typing or pasting then goes to the field", async () => {
  const { page, field, log, say } = await openTerminal();
  await say("A brass lantern lies here.\n> ");
  const [{ x, y }] = await boxesOf(log, "lantern");
  const select = () => page.mouse.dblclick(x + 5, y + 5);
  await select();
  await say("The wind howls.\n");
  await page.keyboard.press("Control+c");
  await page.keyboard.type("take ");
  await select();
  await page.keyboard.press("Control+v");
  expect(await field.inputValue()).toBe("take lantern");
});

describe("in character mode", () => {
  test("each key is sent at once, and a half-typed line waits", async () => {
    const { page, field, say, heard } = await openTerminal();
    await page.keyboard.type("say hel");
    await say("--More--", HIDE + KEYS);
    for (const key of ["q", "Space", "ArrowUp", "Backspace", "Tab", "Escape", "Enter"]) await page.keyboard.press(key);
    // As from a phone's keyboard, which names no key.
    await page.keyboard.insertText("é");
    expect(await heard()).toBe("q \x1b[A\x7f\t\x1b\r\né");
    await say("", SHOW + LINES);
    expect(await field.inputValue()).toBe("say hel");
  });

  test("keys are shown unless the game echoes them, and Shift+Tab leaves the field", async () => {
    const { page, log, say } = await openTerminal();
    await say("Key: ", KEYS);
    await page.keyboard.type("yx");
    await page.keyboard.press("Backspace");
    await page.keyboard.press("ArrowUp");
    await page.keyboard.type("es");
    await settle(page);
    expect((await linesOf(page)).map((line) => line.trimEnd())).toEqual(["Key: yes"]);
    await page.keyboard.press("Shift+Tab");
    expect(await log.evaluate((element) => element === document.activeElement)).toBe(true);
  });
});

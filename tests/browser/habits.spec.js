// What people do without thinking: leave a field, press Undo, press Delete, tap.

import { expect, test } from "./lab.js";

// A first edit makes the example the user's own, so that it is saved.
test.beforeEach(async ({ lab, isMobile }) => {
  await lab.tab("Edit");
  if (isMobile) await lab.press("Tidy");
  else await lab.enter("Title", "Mine");
  await expect.poll(() => lab.saved()).toBeTruthy();
});

test("leaving a picker by any way but Escape keeps the choice", async ({ lab, page }) => {
  const ways = [
    () => lab.tab("Tests"),
    () => lab.object("f"),
    () => lab.press("Tables"),
    () => page.keyboard.press("Control+k").then(() => page.keyboard.press("Escape")),
    () => lab.press("Share").then(() => lab.press("Close")),
  ];
  for (const leave of ways) {
    const before = await lab.saved();
    await page.mouse.dblclick(...(await lab.at("edge-0-2")));
    await lab.pick("+ New");
    await leave();
    await expect.poll(() => lab.saved(), leave.toString()).toContain("s1 + q5 -> s3");
    await lab.press("Undo");
    expect(await lab.saved()).toBe(before);
    await lab.tab("Edit");
    await lab.object("B");
  }
});

test("a field with no draft passes Undo to the workbook", async ({ lab, page }) => {
  await lab.click("node-1");
  for (const name of ["State name", "Title"]) {
    const before = await lab.saved();
    await lab.enter(name, "renamed");
    expect(await lab.saved()).toContain("renamed");
    await page.keyboard.press("Control+z");
    expect(await lab.saved()).toBe(before);
    await lab.press("Tables");
    expect(await lab.saved()).toBe(before);
    await expect(lab.button("Redo")).toBeEnabled();
  }
});

test("keys act on a state that was selected by its chip", async ({ lab, page }) => {
  const chips = page.getByRole("group", { name: "Horizontal states" });
  for (const [key, state] of [["Delete", "s4"], ["Backspace", "s3"]]) {
    await chips.getByRole("button", { name: new RegExp(state.replace("s", "s ?")) }).click();
    await page.keyboard.press(key);
    await expect.poll(() => lab.saved()).not.toContain(state);
  }
});

test("shortcuts work on a Russian and on a Greek keyboard", async ({ lab, page, context }) => {
  const session = await context.newCDPSession(page);
  for (const key of ["я", "ζ"]) {
    await lab.enter("Title", "Other");
    await lab.click("node-0");
    for (const type of ["rawKeyDown", "keyUp"]) await session.send("Input.dispatchKeyEvent", { type, key, code: "KeyZ", modifiers: 2 });
    await expect(lab.field("Title")).toHaveValue("Mine");
  }
});

test("a link that cannot be copied says so", async ({ lab, page }) => {
  await page.evaluate(() => {
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    document.execCommand = () => false;
  });
  await lab.press("Share", "Copy");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("did not let the page copy it");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tag is 44 px high to a finger, and its tap presses nothing in the picker", async ({ lab, page }) => {
    const before = await lab.saved();
    const hits = [];
    for (const [key, way] of [["tag-3-0", -1], ["tag-3-1", 1]]) {
      const box = await lab.item(key).locator(".body").boundingBox();
      const edge = way < 0 ? box.y + box.height : box.y;
      await page.touchscreen.tap(box.x + box.width / 2, edge + way * 40);
      hits.push(await page.locator(".picker p").textContent());
      await lab.press("Discard");
    }
    expect(hits).toEqual(["λ(s4, a) =", "λ(s4, b) ="]);
    expect(await lab.saved()).toBe(before);
  });

  test("a finger takes an arrow's handle from 20 px away", async ({ lab, page, context }) => {
    await page.touchscreen.tap(...(await lab.at("edge-2-3")));
    const [x, y] = await lab.at("handle-3");
    const [toX, toY] = await lab.at("node-1");
    const session = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y: y + 20 });
    for (const point of [{ x, y: y - 20 }, { x: toX, y: toY + 1 }, { x: toX, y: toY }]) await touch("touchMove", point);
    await touch("touchEnd");
    await expect.poll(() => lab.saved()).toContain("s3 + q4 -> s2");
  });
});

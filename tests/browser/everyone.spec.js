import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, fixture, test } from "./lab.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in any view, ${colorScheme}`, async ({ lab, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.evaluate(readFileSync(AXE, "utf8"));
    const views = [
      () => lab.press("Step forward", "Step forward", "Breakpoints"),
      () => lab.tab("Edit").then(() => lab.click("node-0")).then(() => lab.press("Tables", "Add a vertical state")),
      () => lab.click("tag-0-0"),
      () => lab.object("f").then(() => lab.click("node-1")).then(() => lab.press("Text")),
      () => lab.source.press("Control+End").then(() => page.keyboard.type("let x = mi")),
      () => lab.press("Undo", "Text").then(() => lab.tab("Tests")),
      () => lab.tab("Minimize").then(() => lab.press("3. Quotient", "Step back", "Step back", "Step back")),
      () => lab.press("Mark pairs").then(() => lab.press("3. Quotient", "Step back", "Step back")),
      () => lab.tab("Algebra").then(() => expect(lab.region("V")).toContainText("|V|")),
      () => lab.press("Cayley graph of V").then(() => lab.click("node-1")).then(() => lab.region("V").getByText("not commutative").click()),
      ...["Egg-boxes", "Preorder", "Tables", "Calculator", "Definability", "Morphism"].map((part) => () => lab.press(part).then(() => expect(page.locator(".patient")).toHaveCount(0))),
      () => lab.menu("Examples", "Guessing").then(() => lab.tab("Determinize")).then(() => lab.press("To the end")),
      () => lab.tab("Models").then(() => expect(page.getByRole("table")).toBeVisible()),
      () => lab.tab("Compare").then(() => expect(lab.picture).toBeVisible()),
      () => lab.press("Side by side", "To the end"),
      () => lab.press("Equivalence test", "To the end"),
      () => lab.object("!included(N, Whole)").then(() => expect(lab.picture).toBeVisible()),
      () => lab.menu("Examples", "What a guide").then(() => expect(lab.picture).toBeVisible()),
      () => lab.press("Guide").then(() => expect(page.locator("tfoot")).toContainText("41")),
      () => lab.press("Transitions").then(() => expect(page.locator(".transitions")).toBeVisible()),
      () => lab.menu("Examples", "Transducers").then(() => lab.press("To the end")),
      () => lab.menu("Examples", "A document and").then(() => lab.tab("Edit")).then(() => expect(lab.picture).toBeVisible()),
      () => lab.press("Learn"),
      () => page.getByText("A first step").click().then(() => lab.press("Hint", "Check")).then(() => expect(page.locator(".is-wrong")).toBeVisible()),
      () => lab.press("Learn").then(() => page.getByText("Nondeterminism").click()),
      () => lab.menu("File", "Set an exercise"),
      () => lab.press("Close", "Share"),
      () => lab.press("Close", "Build or ask…"),
      () => lab.press("Close", "Commands"),
      () => lab.press("Close").then(() => lab.menu("File", "My workbooks")),
      () => lab.press("Close").then(() => lab.menu("Settings", "Keyboard")),
      () => lab.press("Close").then(() => lab.menu("Settings", "Limits")),
      () => lab.press("Close", "Help").then(() => lab.field("Page of the manual").selectOption("Glossary")).then(() => expect(page.locator(".said").first()).toBeVisible()),
      () => lab.press("Help").then(() => lab.open(fixture("version-1/sheet.fl"))).then(() => lab.press("Add an exercise")),
      () => lab.press("Close", "Mark…").then(() => page.locator("#submission-picker").setInputFiles("tests/fixtures/version-1/sheet.fl")).then(() => expect(page.getByRole("rowheader")).toBeVisible()),
    ];
    for (const show of views) {
      await show();
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`)), show.toString()).toEqual([]);
    }
  });
}

test("an automaton and a forest are made and run by keyboard alone, and steps are announced", async ({ lab, page }) => {
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const command = async (text) => {
    await keys("Control+k");
    await page.keyboard.type(`${text}\n`);
  };
  const tabTo = async (target) => {
    await expect(target).toBeVisible();
    for (let count = 0; count < 90 && !(await target.evaluate((element) => element === document.activeElement)); count++) await keys("Tab");
    await expect(target).toBeFocused();
  };
  await command("new workbook");
  await command("new budfa");
  await tabTo(lab.picture);
  await keys("n", "n", "a", "ArrowDown", "[");
  await tabTo(lab.button("Add a vertical state"));
  await keys("Enter");
  for (const [entry, target] of [["λ(s0, b)", "q0"], ["γ(s0, q0)", "s1"]]) {
    await tabTo(lab.field(entry));
    await page.keyboard.type(`${target}\n`);
  }
  await command("new forest");
  await tabTo(lab.picture);
  await keys("Enter", "Shift+Enter", "b", "Alt+ArrowUp", "ArrowLeft", "Backspace");
  await expect(lab.forest).toHaveValue("b");
  await tabTo(page.getByRole("tab", { name: "Edit" }));
  await keys("ArrowRight", "Enter", "End");
  await expect(lab.region("Player").getByRole("status")).toContainText("Accepted.");
});

test("motion stops for those who ask", async ({ lab, page }) => {
  await lab.press("Share");
  const animation = () => page.getByRole("dialog").evaluate((dialog) => getComputedStyle(dialog).animationName);
  expect(await animation()).not.toBe("none");
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await animation()).toBe("none");
});

for (const [device, viewport] of [["phone", { width: 390, height: 844 }], ["tablet", { width: 820, height: 1180 }]]) {
  test.describe(`on a ${device}`, () => {
    test.use({ viewport, hasTouch: true, isMobile: true });

    test("touch draws, drags, pinches and steps, and no view is wider than the screen", async ({ lab, page, context }) => {
      const session = await context.newCDPSession(page);
      const swipe = async (...fingers) => {
        const send = (type, part) => session.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: part === undefined ? [] : fingers.map(([from, to], id) => ({ id, x: from[0] + (to[0] - from[0]) * part, y: from[1] + (to[1] - from[1]) * part })),
        });
        await send("touchStart", 0);
        for (const part of [0.3, 0.6, 1, 1]) await send("touchMove", part);
        // A finger that lifts in motion flings, and the next tap would only stop that.
        await page.waitForTimeout(300);
        await send("touchEnd");
      };
      await lab.button("Step forward").tap();
      await expect(lab.sentence).toContainText("Node b has children");
      await lab.button("More views").tap();
      for (const name of ["Tests", "Determinize", "Minimize", "Algebra", "Compare", "Run", "Edit"]) {
        await page.getByRole("tab", { name }).tap();
        await expect(page.locator(".patient")).toHaveCount(0);
        expect(await page.evaluate(() => [document.documentElement, document.querySelector(".view")].map((box) => box.scrollWidth - box.clientWidth)), name).toEqual([0, 0]);
      }
      await page.touchscreen.tap(...(await lab.at("node-3")));
      await swipe([await lab.at("handle-0"), await lab.at("node-0")]);
      await page.locator(".picker button", { hasText: "q2" }).tap();
      await lab.button("Done").tap();
      expect(await lab.saved()).toContain("s4 + q2 -> s1");

      const [width, [x, y]] = [(await lab.item("node-2").boundingBox()).width, await lab.at("node-2")];
      await swipe([[x - 40, y], [x - 80, y]], [[x + 40, y], [x + 80, y]]);
      await expect.poll(async () => (await lab.item("node-2").boundingBox()).width).toBeGreaterThan(1.5 * width);

      await lab.button("Objects").tap();
      await page.getByRole("button", { name: /^f / }).tap();
      await page.touchscreen.tap(...(await lab.at("node-4")));
      await page.touchscreen.tap(...(await lab.at("handle-0")));
      await expect(lab.forest).toHaveValue("b(a+b)+a(b(a))");
    });
  });
}

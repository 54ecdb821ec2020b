// What a newcomer meets: the first line, the tour, the manual, and lessons that check.

import { readFileSync } from "node:fs";
import { expect, test } from "./lab.js";

const done = (lab) => expect(lab.region("Lesson").getByRole("status")).toHaveText("✓ Done.");

async function tabTo(page, target) {
  for (let presses = 0; presses < 150; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`The Tab key does not reach ${target}.`);
}

test("a first visit says what it shows, with no dialog and four tabs", async ({ lab, page }) => {
  await expect(lab.region("Welcome")).toContainText("This forest automaton accepts");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByRole("tab")).toHaveText(["Edit", "Run", "Minimize", "Algebra"]);
  await lab.press("More views", "Dismiss the welcome");
  await page.reload();
  await expect(page.getByRole("tab")).toHaveCount(10);
  await expect(lab.region("Welcome")).toHaveCount(0);
});

test("the tour works by keyboard alone", async ({ lab, page }) => {
  const use = async (target, ...keys) => {
    await tabTo(page, target);
    for (const key of keys) await page.keyboard.press(key);
  };
  await use(lab.button("Take the tour"), "Enter");
  await use(lab.picture, "ArrowDown", "Enter");
  await done(lab);
  await use(lab.button("Next"), "Enter");
  await expect(lab.sentence).toBeVisible();
  await page.keyboard.press("End");
  await done(lab);
  await use(lab.button("Next"), "Enter");
  await use(lab.picture, "]");
  await use(lab.field("λ(even, b)"), ..."one", "Enter");
  await done(lab);
  await use(lab.button("Next"), "Enter");
  await expect(lab.region("Lesson")).toContainText("3 of 3 tried");
  expect(await lab.saved()).toContain("b(even) -> one");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the tour works by touch", async ({ lab, page }) => {
    await lab.button("Take the tour").tap();
    await expect(lab.item("node-1")).toBeVisible();
    await page.touchscreen.tap(...(await lab.at("node-1")));
    await page.touchscreen.tap(...(await lab.at("handle-1")));
    await done(lab);
    await lab.button("Next").tap();
    await lab.button("To the end").tap();
    await done(lab);
    await lab.button("Next").tap();
    await expect(lab.item("tag-0-1")).toBeVisible();
    await page.touchscreen.tap(...(await lab.at("tag-0-1")));
    await page.locator(".picker button", { hasText: "one" }).first().tap();
    await done(lab);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

test("a lesson checks a typed answer, a mended automaton and a chosen view", async ({ lab, page }) => {
  await lab.learn("Designing an automaton");
  await lab.enter("Your answer", "a");
  await expect(lab.region("Lesson")).toContainText("Not that.");
  await lab.enter("Your answer", " B ");
  await done(lab);
  await lab.press("Next", "Next", "Next");
  await expect(lab.region("Lesson").getByRole("status")).toBeEmpty();
  await lab.click("tag-1-1");
  await lab.pick("yes");
  await done(lab);
  await expect(lab.region("Lesson")).toContainText("2 of 4 tried");
  await lab.learn("Minimization");
  await lab.press("Next", "Next", "To the end");
  await expect(lab.region("Lesson")).toContainText("1 of 2 done.");
  await lab.press("Hopcroft");
  await done(lab);
  await expect(page.locator(".toast")).toHaveCount(0);
});

test("Help opens at the part for each view, and can be searched", async ({ lab, page }) => {
  const manual = page.getByRole("complementary", { name: "Manual" });
  await lab.press("More views");
  for (const name of await page.getByRole("tab").allTextContents()) {
    await lab.tab(name);
    await lab.press("Help");
    await expect(manual.getByRole("heading", { name, exact: true })).toBeInViewport();
    await page.keyboard.press("Escape");
    await expect(lab.button("Help")).toBeFocused();
  }
  await lab.press("Help");
  await page.keyboard.type("PARTIAL mark");
  await manual.getByRole("link").first().click();
  await expect(manual.getByRole("heading", { name: "Partial marks" })).toBeInViewport();
  await lab.field("Search the manual").fill("xyzzy");
  await expect(manual).toContainText("No part of the manual");
});

test("a term links to the glossary, where each has a live picture", async ({ lab, page }) => {
  await lab.press("Step forward", "Step forward");
  await lab.sentence.getByRole("link", { name: "λ" }).click();
  const entry = page.locator('[data-anchor="λ-lambda"]');
  await expect(entry.getByRole("status")).toContainText("λ(even, a) = one");
  await expect(entry.getByRole("heading")).toBeInViewport();
  const terms = readFileSync("docs/glossary.md", "utf8").match(/^## /gm).length;
  await expect(page.locator(".manual section:has(figure .node)")).toHaveCount(terms);
  await lab.button("Later step", entry).click();
  await expect(entry.getByRole("status")).toContainText("γ(even, one) = odd");
  await lab.button("Open it", entry).click();
  await expect(lab.sentence).toContainText("γ(even, one) = odd");
});

test("every operation's example runs from the manual", async ({ lab, page }) => {
  await lab.press("Help");
  await lab.field("Page of the manual").selectOption("Operations");
  const examples = page.locator("[data-example]");
  await expect(examples).toHaveCount(readFileSync("docs/operations.md", "utf8").match(/^\| `/gm).length);
  for (const example of await examples.all()) {
    const expression = await example.getAttribute("data-example");
    await example.click();
    await expect(lab.field("Expression")).toHaveValue(expression);
    await expect(page.getByRole("tabpanel").locator(".picture, table, .answer, .finding").first(), expression).toBeVisible();
    await expect(page.locator(".placeholder [role=alert]"), expression).toHaveCount(0);
  }
});

test("every view of an empty workbook offers something to do", async ({ lab, page }) => {
  await lab.menu("File", "New workbook");
  for (const name of await page.getByRole("tab").allTextContents()) {
    await lab.tab(name);
    await expect(page.locator(".placeholder p"), name).not.toBeEmpty();
    await expect(page.locator(".placeholder button").first(), name).toBeVisible();
  }
  await lab.tab("Edit");
  await lab.press("New automaton");
  await lab.tab("Minimize");
  await lab.press("Draw it");
  await expect(page.locator(".tip")).toContainText("Double-click");
});

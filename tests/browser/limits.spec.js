import { expect, fixture, randomAutomaton, test } from "./lab.js";

async function setLimit(lab, name, value) {
  await lab.menu("Settings", "Limits");
  await lab.enter(name, value);
  await lab.press("Close");
}

test("an exploding subset construction shows progress, can be cancelled, and stops at the limit", async ({ lab, page }) => {
  await lab.open(`alphabet a, b\nlet N = globally(trees() | only("0")) + only("a") + words("(a|b)*a${"(a|b)".repeat(30)}")`);
  await lab.tab("Determinize");
  await expect(page.locator(".toast")).toContainText(/[\d,]+ states found/);
  await lab.press("Text");
  await expect(lab.source).toBeVisible();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await expect(page.getByRole("progressbar")).toBeHidden();
  await lab.press("Try again");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await setLimit(lab, "Table cells of one automaton", "5000");
  await expect(page.getByRole("alert")).toContainText("past the limit of 5,000");
});

test("an algebra that outgrows its budget keeps H and bounds V", async ({ lab }) => {
  await setLimit(lab, "Memory of one computation, in MiB", "8");
  await lab.open(randomAutomaton(5, 4));
  await lab.tab("Algebra");
  await expect(lab.region("V")).toContainText(/limit of 8 MiB\. It has at least [\d,]+ elements/);
  await expect(lab.region("V")).toContainText("✗ not commutative");
  await expect(lab.region("H")).toContainText("|H| = ");
  await expect(lab.picture.locator(".node").first()).toBeVisible();
});

test("a forest a million nodes deep runs, and shows as a neighbourhood", async ({ lab, page }) => {
  await lab.open(`${fixture("manual.fl").replace(/forest f.*/, "")}\nforest deep = ${"b(".repeat(999_999)}a${")".repeat(999_999)}`);
  await lab.object("B");
  await lab.press("Step forward");
  await expect(page.getByText("nodes 1 to 120 of its 1,000,000 nodes")).toBeVisible();
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("Accepted.");
});

test("an automaton too large for a picture shows as a neighbourhood and a table, and minimizes", async ({ lab, page }) => {
  await lab.open(randomAutomaton(3000, 4));
  await expect(page.getByText("a few of its 3,000 states")).toBeVisible();
  await lab.press("Tables", "Later rows");
  await lab.enter("γ(s21, q1)", "s21");
  await lab.button("s21").or(lab.button("s21 ✓")).last().click();
  await expect(page.locator(".grids .chosen").first()).toContainText("s21");
  await expect(lab.item("edge-20-20")).toHaveText("q1");
  await lab.tab("Minimize");
  await expect(lab.sentence).toContainText(/The minimal automaton has \(\d+, 4\) states/);
});

test("an edit or a step in a large picture touches only what changed", async ({ lab, page }) => {
  await lab.open(randomAutomaton(200, 3));
  await lab.click("node-0");
  await page.keyboard.press("ArrowDown");
  const touchedBy = async (action) => {
    await page.evaluate(() => {
      window.touched = new Set();
      const note = ({ target }) => window.touched.add((target.closest ? target : target.parentElement)?.closest("[data-key]")?.dataset.key);
      new MutationObserver((changes) => changes.forEach(note)).observe(document.querySelector(".view"), { subtree: true, attributes: true, childList: true, characterData: true });
    });
    await action();
    return page.evaluate(() => [...window.touched].filter(Boolean));
  };
  expect(await lab.picture.locator("[data-key]").count()).toBeGreaterThan(20);
  expect(await touchedBy(() => page.getByRole("checkbox", { name: "Accepting" }).click())).toEqual(["node-0"]);
  await lab.tab("Run");
  await lab.forest.fill(Array(1000).fill("a(b)").join("+"));
  const touched = await touchedBy(() => lab.press("Step forward"));
  expect(touched).toContain("node-0");
  expect(touched.length).toBeLessThan(8);
  await lab.button("Fit").first().click();
  expect((await lab.picture.first().locator(".dots").getAttribute("d")).match(/M/g)).toHaveLength(1999);
});

import { expect, test } from "./lab.js";

test("notes follow each edit", async ({ lab, page }) => {
  await lab.tab("Edit");
  const notes = lab.region("Notes");
  await expect(notes.getByRole("listitem")).toHaveText([/^Dead s4, q4/, /^Equivalent s1, s2/, /^Equivalent q2, q3/]);
  await lab.press("Add a horizontal state");
  await expect(notes).toContainText("6 missing transitions λ(s5, a)");
  await expect(notes).toContainText("Unreachable s5");
  await lab.click("node-1");
  await page.keyboard.press("a");
  await expect(notes).not.toContainText("Equivalent s1, s2");
});

test("a state has its smallest forest, and two have their context", async ({ lab, page }) => {
  await lab.tab("Edit");
  await lab.click("node-3");
  await expect(lab.region("Selection")).toContainText("Smallest forest for s4: a(a)");
  await lab.click("node-0");
  await page.keyboard.down("Shift");
  await lab.click("node-2");
  await page.keyboard.up("Shift");
  await expect(lab.region("Selection")).toContainText("The context a(*) separates them:with s1 it accepts: awith s3 it rejects: a(a)");
  await lab.region("Notes").getByRole("button", { name: /Equivalent q/ }).click();
  await expect(lab.region("Selection")).toContainText("they are equivalent");
});

test("the smallest and random forests run with the verdict that they are listed under", async ({ lab, page }) => {
  await lab.tab("Edit");
  const rejected = page.getByRole("group", { name: "Rejected" }).getByRole("button");
  await expect(page.getByRole("group", { name: "Accepted" }).getByRole("button")).toHaveText(["0"]);
  await expect(rejected).toHaveText(["a(a)"]);
  await lab.press("Random ones");
  await rejected.nth(2).click();
  const forest = await lab.forest.inputValue();
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("Rejected.");
  await lab.press("Keep it");
  expect(await lab.saved()).toContain(`forest f2 = ${forest}`);
});

test("breakpoints on a state, a transition and a node stop the run", async ({ lab, page }) => {
  await lab.click(await lab.at("node-2", 1));
  await lab.press("Continue");
  await expect(lab.sentence).toContainText("moves from s1 to s3.At a breakpoint.");
  await lab.menu("Breakpoints", "Remove");
  await lab.click(await lab.at("edge-0-1", 1));
  await page.getByRole("combobox", { name: "Speed" }).selectOption("10×");
  await lab.press("Play");
  await expect(lab.sentence).toContainText("γ(s1, q2) = s2");
  await expect(lab.button("Play")).toBeVisible();
  await expect(page.locator(".position")).toHaveText("Step 10 of 13");

  await lab.click("node-2");
  await expect(lab.sentence).toContainText("The leaf b");
  await lab.menu("Breakpoints", "Stop: node 3");
  await lab.press("To the start", "Continue");
  await expect(page.locator(".position")).toHaveText("Step 4 of 13");
  await expect(page.locator(".breakpoint")).toHaveCount(2);
});

test("a subtree is stepped over, and a rejection is traced to where it became certain", async ({ lab }) => {
  await lab.forest.fill("b(b+b)+a(b+b(a+b))+b");
  await lab.press("Step over");
  await expect(lab.sentence).toContainText("The children of b end in s2");
  await lab.press("Where it fails");
  await expect(lab.sentence).toContainText("The leaf a");
  await expect(lab.sentence).toContainText("no way to finish the forest is accepted");
});

test("tests are assertions, are checked on each edit, and show what they leave out", async ({ lab, page }) => {
  await lab.tab("Tests");
  const unused = page.getByRole("list", { name: "Unused transitions" });
  await expect(unused).toContainText("γ(s2, q1)");
  await lab.enter("New test", "b+a");
  await expect(page.getByRole("heading", { name: "4 of 4 tests pass" })).toBeVisible();
  await expect(unused).not.toContainText("γ(s2, q1)");
  await expect(lab.item("edge-1-2")).not.toHaveClass(/problem/);
  await expect(lab.item("edge-1-3")).toHaveClass(/problem/);
  await page.getByRole("combobox", { name: "Expected verdict" }).last().selectOption("reject");
  expect(await lab.saved()).toContain('assert !accepts(B, "b+a")');
  await expect(page.getByRole("heading", { name: "3 of 4 tests pass" })).toBeVisible();
  await lab.press("Text");
  await lab.source.fill((await lab.source.inputValue()).replace("s2 + q1 -> s3", "s2 + q1 -> s4"));
  await expect(page.getByRole("heading", { name: "4 of 4 tests pass" })).toBeVisible();
});

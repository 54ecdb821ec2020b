import { expect, test } from "./lab.js";

const node = (lab, name) => lab.picture.locator(".node").filter({ has: lab.page.getByText(name, { exact: true }) });

test("an element is drawn on hover, and one click selects it in every part", async ({ lab, page }) => {
  await lab.menu("Examples", "A:");
  await lab.tab("Algebra");
  await lab.press("Cayley graph of V");
  await node(lab, "a(a+*)").hover();
  await expect(lab.region("Element").locator(".node")).toHaveText(["a", "a", "*"]);
  await node(lab, "a(a+*)").click();
  await lab.press("Egg-boxes");
  await expect(lab.picture.locator(".node")).toHaveCount(25);
  await expect(lab.picture.locator(".selected")).toHaveText("a(a+*)");
  await expect(lab.region("V")).toContainText("Classes: 13 R, 10 L, 7 J, 25 H");
  await lab.press("Tables");
  await expect(page.locator(".products th [aria-pressed=true]")).toHaveText(["a(a+*)", "a(a+*)"]);
  await lab.press("V on H");
  await expect(page.getByRole("row").nth(2).getByRole("button").first()).toHaveText("a(*)");
  await lab.button("a+a").first().click();
  await lab.press("Preorder");
  await expect(lab.picture.locator(".selected")).toHaveText("a+a");
});

test("Cayley graphs turn, lose generators, and fold their classes", async ({ lab, page }) => {
  await lab.menu("Examples", "A:");
  await lab.tab("Algebra");
  await lab.press("Cayley graph of V");
  await page.getByRole("checkbox", { name: "Fold R-classes" }).check();
  await expect(lab.picture.locator(".node")).toHaveCount(13);
  await lab.press("Left");
  await expect(lab.picture.locator(".node")).toHaveCount(10);
  await lab.picture.locator(".node", { hasText: "and 3 more" }).first().click();
  await lab.press("Fold or unfold its L-class");
  await expect(lab.picture.locator(".node")).toHaveCount(13);
  const labelled = lab.picture.locator(".edge").getByText("a(*)", { exact: true });
  await expect(labelled.first()).toBeVisible();
  await lab.button("a(*)", page.getByRole("group", { name: "Generators" })).click();
  await expect(labelled).toHaveCount(0);
});

test("a law that fails shows its elements, and the morphism shows what it merges", async ({ lab, page }) => {
  await lab.tab("Algebra");
  await lab.press("Transition");
  await lab.region("H").getByText("not commutative").click();
  await expect(lab.region("H").locator("[open]")).toContainText(/For x = .* and y = .*, x\+y is .* but y\+x is/);
  await lab.press("Morphism", "H");
  await expect(page.getByRole("row")).toHaveText(["Transition algebra: 5Syntactic: 3", "0bb(b)↦0", "a↦a", "a(a)↦a(a)"]);
});

test("the calculator gives images and the action, and identities get counterexamples", async ({ lab, page }) => {
  await lab.tab("Algebra");
  await lab.press("Calculator");
  await lab.field("Context").fill("b(a(*)+b)");
  await lab.field("Forest").fill("b+b(a)");
  await expect(page.locator(".images .element")).toHaveText(["a(*)", "a", "a(a)"]);
  await lab.field("Forest").fill("zebra");
  await expect(page.getByRole("alert")).toContainText("The label zebra is not among");
  const verdict = page.getByRole("status", { name: "Whether it holds" });
  await expect(verdict).toContainText("It holds");
  await lab.enter("Identity", "uv = vu");
  await expect(verdict).toContainText("uv = vu fails for u = ");
  await verdict.getByRole("button").last().click();
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("Rejected.");
});

test("definability says yes or no, each with its reason", async ({ lab, page }) => {
  await lab.tab("Algebra");
  await lab.press("Definability");
  await expect(page.locator("section.class")).toContainText(["✓ Yes.", "✗ No. vv = v fails for v = a(*)", "✓ Yes.", "✓ Yes.", "✓ Yes. It is definable in EF"]);
});

test("an entered algebra, a product and a large monoid open in the explorer", async ({ lab, page }) => {
  await lab.menu("Examples", "An algebra");
  await expect(lab.region("V")).toContainText("|V| = 4");
  await lab.object("Cascade");
  await expect(lab.region("V")).toContainText("|V| = 256");
  await expect(lab.region("Labels")).toContainText("in the second factor, if the first is 0");
  await lab.object("Full");
  await lab.press("Egg-boxes");
  await expect(lab.picture).toContainText("group of 24");

  await lab.open("let T = monoid([2,1,3,4,5,6,7], [2,3,4,5,6,7,1], [1,1,3,4,5,6,7])");
  await lab.tab("Algebra");
  await lab.press("Table");
  await lab.enter("Go to row", "823,543");
  await expect(lab.button("Later rows")).toBeDisabled();
  await page.locator(".products td button").last().hover();
  await expect(lab.region("Element")).toContainText(/[abc]+ = \[\d(, \d){6}\]/);
});

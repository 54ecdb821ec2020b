import { expect, test } from "./lab.js";

const PARTIAL = "alphabet a, b\nbudfa P {\n initial s\n accepting t\n a(s) -> q\n s + q -> t\n}\nforest f = a";

test("each step of a run shows its entry, the states reached and the open rows", async ({ lab, page }) => {
  await lab.forest.fill("b(a)");
  await lab.press("Step forward", "Step forward", "Step forward");
  await expect(lab.sentence).toHaveText("γ(s1, q1) = s3 The row reads q1 from node a and moves from s1 to s3.");
  await expect(lab.item("edge-0-2", 1)).toHaveClass(/active/);
  await expect(lab.picture.first().locator(".tag")).toHaveText(["s1", "s1", "q1", "s3"]);
  await expect(page.getByRole("list", { name: "Open rows" }).getByRole("listitem")).toHaveText(["roots: s1", "in b: s3"]);
  await lab.press("Step forward");
  await expect(lab.sentence).toContainText("λ(s3, b) = q1");
  await expect(lab.item("tag-2-1", 1)).toHaveClass(/active/);
  await expect(lab.picture.first().locator(".band")).toHaveCount(1);
});

test("the stepper never sticks: back, forward, scrub, play, keys and edits", async ({ lab, page }) => {
  const sentences = await lab.stepThrough();
  for (const sentence of sentences.slice(0, -1).reverse()) {
    await lab.press("Step back");
    await expect(lab.sentence).toHaveText(sentence);
  }
  const slider = await page.getByRole("slider").boundingBox();
  await lab.drag([slider.x + 5, slider.y + 16], [slider.x + slider.width, slider.y + 16]);
  await expect(lab.sentence).toHaveText(sentences.at(-1));
  await page.getByRole("combobox", { name: "Speed" }).selectOption("10×");
  await lab.press("Play");
  await expect(lab.sentence).not.toHaveText(sentences.at(-1));
  await expect(lab.button("Play")).toBeVisible();
  await expect(lab.sentence).toHaveText(sentences.at(-1));
  for (let count = 0; count < 30; count++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  await expect(lab.sentence).toHaveText(sentences.at(-2));
  await lab.forest.fill("a");
  await expect(page.locator(".position")).toHaveText("Step 0 of 3");
});

test("a missing transition, an unknown label and the empty forest each give their reason", async ({ lab }) => {
  await lab.open(PARTIAL);
  await expect(lab.item("tag-0-1", 1)).toHaveClass(/faded/);
  await lab.tab("Edit");
  await expect(lab.item("tag-0-1")).toHaveClass(/problem/);
  await lab.tab("Run");
  for (const [forest, reason] of [
    ["a+a", "γ(t, q) is missing, and a missing transition rejects."],
    ["b", "λ(s, b) is missing"],
    ["a(zebra)", "The label zebra is not in the automaton's alphabet {a, b}."],
    ["0", "The empty forest stays in s, which is not accepting."],
  ]) {
    await lab.forest.fill(forest);
    await lab.press("To the end");
    await expect(lab.sentence).toContainText(`Rejected. ${reason}`);
    await expect(lab.picture.first().locator(".problem")).toHaveCount(1);
  }
});

test("no accepting state, all states accepting and missing transitions all minimize", async ({ lab }) => {
  const total = "budfa P {\n initial s\n accepting\n a(s) -> q\n a(t) -> q\n s + q -> t\n t + q -> s\n}";
  for (const [text, size] of [[total, "(1, 1)"], [total.replace("accepting", "accepting s, t"), "(1, 1)"], [PARTIAL, "(3, 2)"]]) {
    await lab.open(text);
    await lab.tab("Minimize");
    await lab.press("To the end");
    await expect(lab.sentence).toContainText(`has ${size} states`);
    await lab.tab("Algebra");
    await expect(lab.region("V")).toContainText("|V| = ");
  }
});

test("each minimizer shows its own work, and a split's context runs at a click", async ({ lab, page }) => {
  await lab.tab("Minimize");
  await lab.press("2. Tell apart", "Step forward");
  await expect(page.locator(".waiting").first()).toHaveText("Waiting: {s4} ");
  await expect(lab.item("node-3")).toHaveClass(/class-1/);
  await lab.press("Step forward");
  await expect(page.locator(".classes .splitter")).toContainText("s4");

  await lab.press("Refine");
  await expect(lab.sentence).toContainText("The empty forest reaches");
  expect((await lab.stepThrough()).filter((sentence) => sentence.startsWith("Round")).length).toBeGreaterThan(1);
  await expect(page.locator(".classes li")).toHaveText(["#1s1s2", "#2s4", "#3s3", "q2q3", "q4", "q1"]);

  await lab.press("Mark pairs");
  await expect(lab.sentence).toContainText("The empty forest reaches");
  await lab.press("3. Quotient", "Step back");
  await expect(page.locator(".pairs td", { hasText: "✗" })).toHaveCount(10);
  await lab.press("Step back");
  await expect(lab.region("Why they differ")).toContainText("The context");
  await lab.region("Why they differ").getByRole("button").last().click();
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("Rejected.");

  await lab.tab("Minimize");
  await expect(lab.region("Why they differ")).toBeVisible();
  await lab.press("To the end", "Keep as a new automaton");
  expect(await lab.saved()).toContain("budfa B_min {\n  alphabet a, b\n  horizontal s1, s3, s4\n  vertical q1, q2, q4");
});

test("trimming fades what nothing reaches", async ({ lab }) => {
  await lab.open(PARTIAL.replace("}", " lost + q -> s\n}"));
  await lab.tab("Minimize");
  await lab.press("2. Tell apart", "Step back");
  await expect(lab.sentence).toContainText("Trimming drops lost.");
  await expect(lab.picture.locator(".node.faded")).toHaveText("lost");
});

test("the action graph hides chosen elements and kinds of arrow", async ({ lab, page }) => {
  await lab.tab("Algebra");
  await lab.press("Transition");
  await expect(lab.region("H")).toContainText("|H| = 5");
  await expect(lab.region("V")).toContainText("|V| = 10");
  await lab.picture.first().locator(".node", { hasText: "a(a)" }).click();
  await lab.press("Hide it");
  await expect(lab.picture.locator(".node")).toHaveCount(4);
  await expect(lab.picture).toContainText("*+a");
  await page.getByRole("checkbox", { name: "Right insertions" }).uncheck();
  await expect(lab.picture).not.toContainText("*+a");
  await expect(lab.picture).toContainText("a+*");
});

import { expect, test } from "./lab.js";

test.beforeEach(async ({ lab }) => {
  await lab.tab("Edit");
  await lab.enter("Title", "Mine");
});

test("every kind of edit is one step of undo and of redo", async ({ lab, page }) => {
  const texts = [await lab.saved()];
  const edits = [
    async () => page.mouse.dblclick(...(await lab.spot(0.85, 0.85))),
    () => page.keyboard.press("a"),
    () => page.keyboard.press("i"),
    async () => lab.drag("node-4", await lab.spot(0.7, 0.9)),
    () => lab.drag("handle-0", "node-3").then(() => lab.pick("q1", "q2", "+ New", "Done")),
    async () => lab.drag("edge-0-2", await lab.spot(0.45, 0.3)),
    () => lab.click("tag-0-0").then(() => lab.pick("q4")),
    () => lab.enter("Add labels", "c, d"),
    () => lab.press("Send them to a sink"),
    () => lab.press("Tidy"),
    () => lab.press("Tables").then(() => lab.enter("γ(s2, q1)", "s4")),
    () => lab.enter("Name", "Z"),
    () => lab.press("Clear all"),
    () => lab.object("f").then(() => lab.press("Add root")),
    () => lab.press("Remove"),
  ];
  for (const edit of edits) {
    await edit();
    await expect.poll(() => lab.saved(), edit.toString()).not.toBe(texts.at(-1));
    texts.push(await lab.saved());
  }
  for (const text of texts.slice(0, -1).reverse()) {
    await lab.press("Undo");
    expect(await lab.saved()).toBe(text);
  }
  for (const text of texts.slice(1)) {
    await page.keyboard.press("Control+Shift+z");
    expect(await lab.saved()).toBe(text);
  }
  await expect(lab.button("Redo")).toBeDisabled();
});

test("giving up a label edit leaves the edge as it was", async ({ lab, page }) => {
  const before = await lab.saved();
  for (const giveUp of [() => page.keyboard.press("Escape"), () => lab.press("Discard")]) {
    await page.mouse.dblclick(...(await lab.at("edge-0-2")));
    await lab.pick("q1");
    await giveUp();
    await expect(lab.item("edge-0-2")).toHaveText("q1");
  }
  expect(await lab.saved()).toBe(before);
});

test("an edge is dragged to a new target or source, and bent", async ({ lab }) => {
  await lab.click("edge-2-3");
  await lab.drag("handle-3", "node-1");
  expect(await lab.saved()).toContain("s3 + q4 -> s2");
  await lab.drag("handle-1", "node-3");
  expect(await lab.saved()).toContain("s4 + q4 -> s2");
  await lab.drag("handle-2", await lab.spot(0.7, 0.9));
  expect(await lab.saved()).toMatch(/bend s4 -> s2 by \d+/);
  await lab.press("Unbend");
  expect(await lab.saved()).not.toContain("bend s4");
});

test("a transition dragged to an empty place makes a state, and takes all unused labels at once", async ({ lab }) => {
  await lab.press("Add a horizontal state");
  await lab.drag("handle-0", await lab.spot(0.9, 0.15));
  await lab.pick("All unused", "Done");
  await expect(lab.item("edge-4-5")).toHaveText("q1, q2, q3, q4");
});

test("Backspace deletes, as Delete does, and ⌘Z undoes", async ({ lab, page }) => {
  for (const key of ["Backspace", "Delete"]) {
    await lab.click("node-1");
    await page.keyboard.press(key);
    await expect(lab.picture.locator(".node")).toHaveText(["s1", "s3", "s4"]);
    await page.keyboard.press("Meta+z");
    await expect(lab.picture.locator(".node")).toHaveCount(4);
  }
});

test("renaming the initial state, a label or the automaton breaks nothing", async ({ lab, page }) => {
  await page.mouse.dblclick(...(await lab.at("node-0")));
  await page.keyboard.type("the start\n");
  await lab.enter("State name", "s2");
  await expect(lab.notice).toContainText("There is a horizontal state s2 already.");
  await lab.press("a");
  await lab.enter("Rename the label everywhere", "∧");
  await lab.enter("Name", "NoTwo");
  const text = await lab.saved();
  for (const line of ['initial "the start"', '∧("the start") -> q1', "forest f = b(∧+b)+∧(b)", "minimize(NoTwo)", '!accepts(NoTwo, "∧(b(∧))")']) expect(text).toContain(line);
  await expect(page.locator(".objects .holds")).toHaveCount(3);
});

test("several states are selected, moved with snapping, copied and pasted", async ({ lab, page }) => {
  await page.keyboard.down("Shift");
  await lab.drag(await lab.spot(0.03, 0.1), [(await lab.at("node-1"))[0] + 60, (await lab.spot(0, 0.95))[1]]);
  await page.keyboard.up("Shift");
  await expect(lab.picture.locator(".node.selected")).toHaveText(["s1", "s2"]);
  const [x, y] = await lab.at("node-0");
  await lab.drag([x, y], [x - 47, y + 3]);
  expect(await lab.saved()).toContain("place s1 at -40, 0\n  place s2 at -40, 280");
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+v");
  await expect(lab.picture.locator(".node.selected")).toHaveText(["s5", "s6"]);
  await expect(lab.item("edge-4-5")).toHaveText("q2");
  await page.keyboard.press("Control+x");
  await expect(lab.picture.locator(".node")).toHaveCount(4);
});

test("the tables and the graph are in step", async ({ lab }) => {
  await lab.press("Tables");
  await lab.enter("γ(s4, q1)", "s2");
  await expect(lab.item("edge-3-1")).toHaveText("q1");
  await lab.enter("λ(s4, a)", "q9");
  await expect(lab.notice).toContainText("There is no vertical state q9.");
  await expect(lab.field("λ(s4, a)")).toHaveValue("q4");
  await lab.click("tag-0-1");
  await lab.pick("None");
  await expect(lab.field("λ(s1, b)")).toHaveValue("");
});

test("subtrees are dragged, copied and cleared", async ({ lab, page }) => {
  await lab.object("f");
  const [x, y] = await lab.at("node-0");
  await lab.drag("node-3", [x - 60, y]);
  await expect(lab.forest).toHaveValue("a(b)+b(a+b)");
  await lab.drag("node-2", "node-1");
  await expect(lab.forest).toHaveValue("a(b(b(a+b)))");
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+v");
  await expect(lab.forest).toHaveValue("a(b(b(a+b)+b(a+b)))");
  await lab.press("Add hole");
  expect(await lab.saved()).toContain("context f = a(b(b(a+b)+b(a+b+*)))");
  await lab.press("Clear all");
  await expect(lab.forest).toHaveValue("0");
});

test("the text pane colours, completes, and reports what evaluation finds", async ({ lab, page }) => {
  await lab.press("Text");
  await expect(page.locator(".coloured .keyword").first()).toHaveText("forestlab");
  await lab.source.press("Control+End");
  await page.keyboard.type("let S = syn");
  await expect(page.getByRole("option")).toContainText("syntactic(L)The syntactic forest algebra");
  await page.keyboard.press("Enter");
  await page.keyboard.type("f)");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("but f is a forest");
  await expect(page.locator(".coloured .fault")).toHaveText("f");
});

test("the palette runs commands, and ? lists the shortcuts", async ({ lab, page }) => {
  await page.keyboard.press("Control+k");
  await page.keyboard.type("go minim\n");
  await expect(page.getByRole("tab", { name: "Minimize" })).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("Control+k");
  await page.keyboard.type("globally\n");
  await expect(page.getByRole("dialog")).toContainText("let L = globally(B)");
  await page.keyboard.press("Escape");
  await lab.picture.click();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Backspace");
});

test("an open picker and the selection outlive no change of the states", async ({ lab, page }) => {
  await lab.click("node-0");
  await lab.click("tag-1-0");
  await lab.press("Delete");
  await expect(page.locator(".picker")).toBeHidden();
  await lab.click("node-1");
  await lab.press("Undo");
  await expect(lab.picture.locator(".node.selected")).toHaveText("s3");
  await lab.click("tag-3-0");
  await lab.press("Clear all");
  await expect(page.locator(".picker, .picture .node")).toHaveCount(0);
});

import { expect, fixture, test } from "./lab.js";

test("B and a forest are drawn by pointer alone, then run, minimized and graphed", async ({ lab, page }) => {
  await lab.menu("File", "New workbook");
  await lab.press("New automaton", "State");
  for (const [across, down] of [[0.2, 0.25], [0.2, 0.75], [0.5, 0.5], [0.82, 0.5]]) await lab.click(await lab.spot(across, down));
  for (let count = 0; count < 4; count++) await lab.press("Add a vertical state");

  await lab.press("Transition");
  const gamma = [[2, 1, 0, 3], [2, 1, 0, 3], [2, 2, 2, 3], [3, 3, 3, 3]];
  for (const [from, targets] of gamma.entries()) {
    for (const to of new Set(targets)) {
      await lab.drag(`node-${from}`, `node-${to}`);
      await lab.pick(...targets.flatMap((target, tree) => (target === to ? [`q${tree}`] : [])));
      if (await lab.button("Done").isVisible()) await lab.press("Done");
    }
  }
  await lab.press("Select");
  for (const [row, tags] of [[0, 1], [0, 2], [3, 0], [3, 3]].entries()) {
    await lab.click(`tag-${row}-0`);
    await lab.pick(...tags.map((tree) => `q${tree}`));
    await page.keyboard.press("Escape");
    await lab.click(`node-${row}`);
    if (row < 3) await page.getByRole("checkbox", { name: "Accepting" }).check();
  }

  await lab.menu("New", "New forest");
  await lab.press("Add root");
  await lab.click("handle-0");
  await lab.press("b");
  await lab.click("handle-1");
  await lab.press("Add child", "Delete", "Add root", "a");
  await expect(lab.forest).toHaveValue("a(b+b)+a");

  await lab.tab("Run");
  expect((await lab.stepThrough()).at(-1)).toContain("Accepted. The row of roots ends in s2");
  await lab.tab("Minimize");
  await expect(lab.sentence).toContainText("The empty forest reaches s0");
  expect((await lab.stepThrough()).at(-1)).toContain("The minimal automaton has (3, 3) states");
  await expect(lab.picture.locator(".node")).toHaveCount(3);

  await lab.tab("Algebra");
  for (const [graph, title, nodes] of [["Action graph", "Action of V on H", 3], ["Cayley graph of H", null, 3], ["Cayley graph of V", null, 4]]) {
    await lab.press(graph);
    await expect(page.getByRole("img", { name: title ?? graph }).locator(".node")).toHaveCount(nodes);
  }

  const manualB = /budfa B \{[^}]*\}/.exec(fixture("manual.fl"))[0];
  await lab.open(`${await lab.saved()}\n${manualB}\nlet same = equivalent(A, B) & (size(vertical(transition(A))) == 10)`);
  await lab.object("same");
  await expect(page.getByRole("heading", { name: "Yes" })).toBeVisible();
});

test("the three-by-three automaton C takes at most 28 gestures of the pointer", async ({ lab, page }) => {
  await lab.menu("File", "New workbook");
  // The second press of a double click is no gesture of its own.
  await page.evaluate(() => {
    window.gestures = 0;
    addEventListener("pointerdown", () => window.gestures++, true);
    addEventListener("dblclick", () => window.gestures--, true);
    addEventListener("keydown", () => window.gestures++, true);
  });
  await lab.press("New automaton");
  for (const across of [0.2, 0.5, 0.8]) await page.mouse.dblclick(...(await lab.spot(across, 0.4)));
  await lab.click("tag-0-0");
  await lab.pick("New", "New", "New", "q0", "q2", "q2");
  await lab.press("Transition");
  for (const [from, to, trees] of [[0, 0, ["q1"]], [0, 1, ["q0"]], [1, 1, ["q0", "q1"]]]) {
    await lab.drag(`node-${from}`, `node-${to}`);
    await lab.pick(...trees);
  }
  await lab.click("node-2");
  await lab.press("Send all that is missing here");
  for (const row of [0, 1]) {
    await lab.click(`node-${row}`);
    await page.getByRole("checkbox", { name: "Accepting" }).check();
  }
  expect(await page.evaluate(() => window.gestures)).toBeLessThanOrEqual(28);

  const manualC = /budfa C \{[^}]*\}/.exec(fixture("manual.fl"))[0];
  await expect.poll(() => lab.saved()).toContain("accepting s0, s1");
  await lab.open(`${await lab.saved()}\n${manualC}\nlet same = equivalent(A, C) & (size(A) == 9) & (size(complete(A)) == 9)`);
  await lab.object("same");
  await expect(page.getByRole("heading", { name: "Yes" })).toBeVisible();
});

test("picture and text follow each other, and comments stay", async ({ lab }) => {
  await lab.tab("Edit");
  await lab.press("Text");
  const text = await lab.source.inputValue();
  await lab.source.fill(text.replace("s3 + q4 -> s4", "s3 + q4 -> s1 # mine"));
  await expect(lab.item("edge-2-0")).toHaveText("q4");
  await lab.drag("node-3", await lab.spot(0.8, 0.85));
  await expect(lab.source).not.toHaveValue(/place s4 at 420, 140/);
  await expect(lab.source).toHaveValue(/s3 \+ q4 -> s1 # mine/);
});

test("a typo is shown in its place, and the last good picture stays", async ({ lab, page }) => {
  await lab.forest.fill("a+b(a");
  await expect(page.getByRole("alert")).toHaveText("Column 4: This `(` is never closed.");
  await expect(lab.picture.first().locator(".node")).toHaveCount(5);
  await lab.forest.pressSequentially(")");
  await expect(lab.picture.first().locator(".node")).toHaveCount(3);

  await lab.press("Text");
  await lab.source.fill((await lab.source.inputValue()).replace("initial s1", "initial s9"));
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Line 10, column 11: s9 is not on the `horizontal` line");
  await expect(lab.picture.last().locator(".node")).toHaveCount(4);
  await lab.press("Show it");
  await expect(page.locator(".coloured .fault")).toHaveText("s9");
  expect(await lab.source.evaluate((area) => area.value.substr(area.selectionStart, 2))).toBe("s9");
});

test("pictures pan, zoom and fit, and pointing lights a state up in every pane", async ({ lab, page }) => {
  const width = async () => (await lab.item("node-0").boundingBox()).width;
  const [start, fitted] = [await lab.at("node-0"), await width()];
  const corner = await lab.spot(0.1, 0.8);
  await lab.drag(corner, [corner[0] + 80, corner[1] - 40]);
  expect((await lab.at("node-0"))[0] - start[0]).toBeCloseTo(80, -1);
  await page.mouse.wheel(0, -200);
  await expect.poll(width).toBeGreaterThan(fitted * 1.2);
  await lab.button("Fit").first().click();
  expect(await lab.at("node-0")).toEqual(start);

  await page.mouse.move(...(await lab.at("node-0", 1)));
  await expect(lab.sentence.locator("[data-lit]")).toHaveText("s1");
  await expect(lab.picture.first().locator("[data-lit]")).toHaveText("s1");
});

test("no text in a real picture overlaps other text", async ({ lab }) => {
  const overlaps = () =>
    lab.picture.last().locator("text").evaluateAll((texts) => {
      // A line's box is taller than its letters.
      const boxes = texts.map((text) => text.getBoundingClientRect()).map((box) => ({ ...box.toJSON(), top: box.top + box.height / 5, bottom: box.bottom - box.height / 5 }));
      const meets = (one, other) => one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
      return { texts: texts.length > 3, overlapping: texts.filter((_, index) => boxes.slice(0, index).some((box) => meets(box, boxes[index]))).map((text) => text.textContent) };
    });
  for (const example of ["A:", "B:", "C:", "Guessing"]) {
    await lab.menu("Examples", example);
    await expect.poll(overlaps).toEqual({ texts: true, overlapping: [] });
    await lab.tab("Algebra");
    await expect.poll(overlaps).toEqual({ texts: true, overlapping: [] });
  }
});

import { mkdirSync, writeFileSync } from "node:fs";
import { expect, fixture, test } from "./lab.js";

test("every view's picture downloads in four formats", async ({ lab }) => {
  for (const tab of ["Edit", "Run", "Tests", "Minimize", "Algebra", "Compare"]) {
    await lab.tab(tab);
    await expect(lab.picture.last().locator(".node").first()).toBeVisible();
    const nodes = await lab.picture.last().locator(".node").count();
    const file = (format) => lab.download(() => lab.menu("Export", format));
    expect((await file("SVG")).toString().match(/<g class="node /g)).toHaveLength(nodes);
    expect((await file("DOT")).toString().match(/^ {2}n\d+ \[/gm)).toHaveLength(nodes);
    expect((await file("TikZ")).toString()).toMatch(/\\begin\{tikzpicture\}[^]*\\node[^]*\\end\{tikzpicture\}/);
    const png = await file("PNG");
    expect([png.subarray(1, 4).toString(), png.readUInt32BE(16) > 500]).toEqual(["PNG", true]);
  }
});

test("tables download as CSV and LaTeX, and automata as GAP calls that open again", async ({ lab }) => {
  await lab.tab("Edit");
  const file = async (format) => (await lab.download(() => lab.menu("Export", format))).toString();
  expect(await file("CSV")).toContain("\r\ns1,yes,yes,s3,s2,s1,s4,q1,q2\r\n");
  expect(await file("LaTeX")).toContain("\\begin{tabular}");
  const call = await file("GAP");
  expect(call.replace(/\s/g, "")).toBe("B:=ForestAutomaton(true,4,4,2,[[3,3,3,4],[2,2,3,4],[1,1,3,4],[4,4,4,4]],[[1,1,4,4],[2,3,1,4]],1,[1,2,3]);");
  await lab.open(call, "b.g");
  await expect(lab.picture.locator(".node")).toHaveCount(4);
});

test("awkward labels stay text on the page", async ({ lab, page }) => {
  const labels = ["<b>", "a_1%", '"', "=1+1", "∧", "<img src=x>"];
  await lab.forest.fill(labels.map((label) => `'${label}'`).join("+"));
  await expect(lab.picture.first().locator(".node")).toHaveText(labels);
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("The label <b> is not in");
  await page.mouse.move(...(await lab.at("node-2")));
  await expect(lab.item("node-2")).toHaveAttribute("data-lit");
  await expect(page.locator("main b, main img")).toHaveCount(0);
});

test("a story becomes Beamer frames, and a page that steps with no network", async ({ lab, context }, { outputDir }) => {
  const sentences = await lab.stepThrough();
  const frames = String(await lab.download(() => lab.menu("Slides", "Beamer frames")));
  expect(frames.match(/\\begin\{frame\}/g)).toHaveLength(sentences.length);
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/run.html`, await lab.download(() => lab.menu("Slides", "One HTML page")));
  await context.setOffline(true);
  const slides = await context.newPage();
  await slides.goto(`file://${outputDir}/run.html`);
  const sentence = slides.locator(".sentence:visible");
  await expect(sentence).toHaveText(sentences[0]);
  await slides.getByRole("button", { name: "Step forward" }).click();
  await expect(sentence).toHaveText(sentences[1]);
  await slides.keyboard.press("End");
  await expect(sentence).toContainText("Accepted");
  await expect(slides.locator("svg:visible")).toHaveCount(2);
});

test("a view prints without its controls, a lesson with all its pages, and a sheet without its solutions", async ({ lab, page }) => {
  const print = async (check) => {
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await check(page.locator(".printed"));
    await expect(page.getByRole("tab")).toHaveCount(0);
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    await page.emulateMedia({ media: "screen" });
  };
  await print(async (paper) => {
    await expect(paper).toHaveText("B: no two a on one path");
    for (const part of [lab.sentence, lab.picture.first(), lab.picture.last()]) await expect(part).toBeVisible();
    await expect(lab.button("Step forward")).toHaveCount(0);
  });
  await lab.learn("A BUDFA's run");
  await print(async (paper) => {
    await expect(paper.locator("h2")).toHaveCount(4);
    await expect(paper.locator("figcaption")).toHaveText(["Even", "leaf", "row", "f"]);
  });
  await lab.open(fixture("version-1/sheet.fl"));
  await print(async (paper) => {
    await expect(paper.locator("h2")).toHaveText(["1. A child b 4 points", "2. Roots 2.5 points", "3. Some c 3 points"]);
    await expect(paper.locator("figcaption")).toHaveText([/^Left/, /^Right/, /^Given/]);
  });
});

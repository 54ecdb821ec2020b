// Pictures of the sizes that people really meet, on a laptop.

import { expect, test } from "./lab.js";

test.use({ viewport: { width: 1366, height: 768 } });

const LANGUAGES = {
  Small: 'minimize(path("aba"))',
  Sparse: 'minimize(only("a(b+a)+b", "b(b)"))',
  Dense: 'minimize(path("abab", maximal = true) | only("a+b+a"))',
  Words: 'minimize(words("(a|b)*a(a|b)(a|b)"))',
  Large: 'minimize(ctl("EX EX EX EX a"))',
};
const WORKBOOK = `alphabet a, b\nforest f = a(b(a(b))+a)+b(b)\n${Object.entries(LANGUAGES).map(([name, value]) => `let ${name} = ${value}`).join("\n")}`;

/** The sizes on screen of the texts that are in sight in the view's pictures and tables. */
function textSizes(page) {
  return page.evaluate(() => {
    const size = (text) => {
      const box = text.getBoundingClientRect();
      const pane = text.closest("svg, .scroller").getBoundingClientRect();
      if (box.right < pane.left || box.left > pane.right || box.bottom < pane.top || box.top > pane.bottom) return [];
      return parseFloat(getComputedStyle(text.firstElementChild ?? text).fontSize) * (text.getScreenCTM?.().a ?? 1);
    };
    return [...document.querySelectorAll(".canvas text, .grid-pane tbody td")].filter((text) => text.textContent).flatMap(size);
  });
}

async function expectReadable(page, least, what) {
  await expect(page.locator(".canvas text, .grid-pane td").first()).toBeAttached();
  await expect(page.locator(".patient, [aria-busy=true]")).toHaveCount(0);
  const share = async () => {
    const sizes = await textSizes(page);
    return sizes.filter((size) => size >= least).length / sizes.length;
  };
  await expect.poll(share, what).toBeGreaterThanOrEqual(0.9);
}

async function reopenByLink(lab) {
  await lab.press("Share");
  const link = await lab.field("Link").inputValue();
  await lab.page.goto("about:blank");
  await lab.visit(link);
}

const look = (lab) => lab.page.getByRole("group", { name: "Look" }).locator("[aria-pressed=true]");

test("nine texts in ten can be read in mid-run and in every other view, and larger while presenting", async ({ lab, page }) => {
  await lab.open(WORKBOOK);
  for (const name of Object.keys(LANGUAGES)) {
    await lab.object(name);
    await lab.tab("Run");
    await lab.press(...Array(7).fill("Step forward"));
    await expectReadable(page, 12, `the run of ${name}`);
    await lab.tab("Minimize");
    await lab.press("2. Tell apart", "Step forward", "Step forward");
    await expectReadable(page, 12, `minimizing ${name}`);
    for (const tab of name === "Large" ? ["Edit", "Tests"] : ["Edit", "Tests", "Algebra"]) {
      await lab.tab(tab);
      await expectReadable(page, 12, `${tab} of ${name}`);
    }
  }
  await lab.object("Dense");
  await lab.tab("Compare");
  await lab.press("Side by side", ...Array(7).fill("Step forward"));
  await expectReadable(page, 12, "two runs side by side");
  await lab.press("Equivalence test", "Step forward");
  await expectReadable(page, 12, "the equivalence test");
  await lab.object("Words");
  await lab.tab("Run");
  await lab.press("Present");
  await expectReadable(page, 14, "presenting");
});

test("the neighbourhood follows the run, the table keeps its entry in sight, and the choice travels in a link", async ({ lab, page }) => {
  await lab.open(WORKBOOK);
  await lab.object("Large");
  await lab.press("Focus");
  const automaton = lab.picture.nth(1);
  await expect(page.locator(".minimap").last()).toBeVisible();
  for (let step = 1; step < 14; step++) {
    await lab.press("Step forward");
    await lab.settledSentence();
    await expect(automaton.locator(".node.active")).toBeInViewport({ ratio: 1 });
  }
  await lab.press("Table");
  for (let step = 0; step < 4; step++) {
    await lab.press("Step forward");
    const [, value] = /= (\w+)/.exec(await lab.settledSentence()) ?? [];
    if (value) await expect(page.locator(".grid-pane td.lit")).toHaveText(value);
    if (value) await expect(page.locator(".grid-pane td.lit")).toBeInViewport({ ratio: 0.9 });
  }
  await reopenByLink(lab);
  await expect(look(lab)).toHaveText("Table");
  await lab.tab("Minimize");
  await lab.press("2. Tell apart", "Step forward");
  await expect(page.locator(".grid-pane tr.class-1").first()).toBeAttached();
  await lab.press("Graph");
  await expectReadable(page, 12, "the graph");
  await expect(page.locator(".minimap")).toBeVisible();
});

test("a lesson's page chooses the look and hides the sink, and the export is what the screen shows", async ({ lab, page }) => {
  await lab.open(`${WORKBOOK}\nlesson {\n  page: One\n  show: run Sparse f graph sinkless\n}`);
  await expect(look(lab)).toHaveText("Graph");
  await expect(page.locator("p.caption").last()).toContainText(/the sink s\d is hidden/);
  const states = await lab.picture.last().locator(".node").count();
  const svg = String(await lab.download(() => lab.menu("Export", "SVG")));
  expect(svg.match(/<g class="node /g)).toHaveLength(states);
  await lab.press("Hide the sink");
  await expect(lab.picture.last().locator(".node")).toHaveCount(states + 1);
  await expect(lab.picture.last().locator(".edge", { hasText: "else" }).first()).toBeAttached();
});

test("a large picture opens on a part with a map, fits at a click, and a pointed state keeps only its arrows", async ({ lab, page }) => {
  await lab.open(WORKBOOK);
  await lab.object("Large");
  await lab.tab("Edit");
  await expect(look(lab)).toHaveText("Table");
  await lab.press("Graph");
  await expect(page.locator(".minimap")).toBeVisible();
  await lab.press("Fit");
  await expect(page.locator(".minimap")).toHaveCount(0);
  await lab.object("Sparse");
  await expect(lab.picture.locator(".node")).toHaveCount(6);
  await lab.press("Fit");
  await page.mouse.move(...(await lab.at("node-1")));
  await expect(page.getByRole("tooltip")).toHaveText(/^s\d: the smallest forest is a$/);
  const strong = await lab.picture.locator(".edge:not(.faded)[data-key^=edge]").evaluateAll((edges) => edges.map((edge) => edge.dataset.key));
  expect(strong.length).toBeGreaterThan(1);
  expect(strong.filter((key) => !key.split("-").includes("1"))).toEqual([]);
  await page.mouse.move(0, 0);
  await expect(lab.picture.locator(".edge.faded")).toHaveCount(0);
});

test("a medium automaton opens on a neighbourhood or a table outside the player too", async ({ lab, page }) => {
  await lab.open(`${WORKBOOK}\nctl Deep { EX EX EX a }`);
  await lab.object("Dense");
  await lab.tab("Edit");
  await expect(look(lab)).toHaveText("Focus");
  await lab.click("node-3");
  await expect(lab.item("node-3")).toHaveClass(/active/);
  await expect(lab.item("tag-3-0")).toBeVisible();
  await lab.tab("Tests");
  await expect(page.locator(".grid-pane td.at-fault")).toHaveCount(20 * 9);
  await lab.tab("Algebra");
  await expect(look(lab)).toHaveText("Focus");
  await lab.click("node-1");
  await expect(lab.picture.first().locator(".edge:not([data-key^=edge-1-], [data-key^=entry])")).toHaveCount(0);
  await lab.tab("Logic");
  await lab.press("Automaton");
  await expect(page.locator(".grid-pane tbody tr")).toHaveCount(16);
});

test("the pair that is being marked stays in sight among twenty states", async ({ lab }) => {
  await lab.open(WORKBOOK);
  await lab.object("Dense");
  await lab.tab("Minimize");
  await lab.press("Mark pairs", "2. Tell apart", ...Array(12).fill("Step forward"));
  await expect(lab.region("Horizontal states").locator(".pairs td.focus")).toBeInViewport();
});

test("a legend switches each generator's arrows off", async ({ lab, page }) => {
  await lab.open("let M = monoid([2,1,3], [2,3,1])");
  await lab.press("Explore it");
  const arrows = (generator) => lab.picture.locator(`.edge.generator-${generator}`);
  // The swap is its own inverse, so its six arrows are three with two heads.
  await expect(arrows(0)).toHaveCount(3);
  await expect(arrows(0).locator(".head")).toHaveCount(6);
  await page.getByRole("group", { name: "Generators" }).getByRole("button").first().click();
  await expect(arrows(0)).toHaveCount(0);
  await expect(arrows(1)).toHaveCount(6);
});

test("panes resize by pointer and by key, and fold", async ({ lab, page }) => {
  const width = async () => (await lab.picture.last().boundingBox()).width;
  const divider = page.getByRole("separator", { name: "Width of the left pane" });
  const before = await width();
  const { x, y } = await divider.boundingBox();
  await lab.drag([x, y + 60], [x - 150, y + 60]);
  await expect.poll(width).toBeCloseTo(before + 150, -1);
  await divider.press("ArrowRight");
  await expect.poll(width).toBeCloseTo(before + 110, -1);
  await expect(page.locator(".position")).toContainText("Step 0");
  await page.getByRole("separator", { name: "Width of the side" }).dblclick();
  await expect(page.locator(".objects")).toBeHidden();
  await page.keyboard.press("Enter");
  await expect(page.locator(".objects")).toBeVisible();
});

test("a long list of rules opens on a neighbourhood that a click moves, and can be searched", async ({ lab, page }) => {
  const rules = Array.from({ length: 400 }, (_, state) => `f(q${state},q0) -> q${state + 1}`).join("\n");
  await lab.open(`Ops f:2 a:0\nAutomaton A\nFinal States q400\nTransitions\na -> q0\n${rules}`, "chain.timbuk");
  const captions = page.locator("p.caption");
  await expect(captions).toContainText(["around q400", "the first 100 of 401 rules"]);
  await lab.press("List more rules");
  await expect(captions.last()).toContainText("the first 200 of 401 rules");
  await lab.picture.locator(".node", { hasText: "q399" }).click();
  await expect(captions).toContainText(["around q399", "2 of 401 rules"]);
  await reopenByLink(lab);
  await expect(captions.first()).toContainText("around q399");
  await lab.field("Search the rules").fill("-> q37");
  await expect(captions.last()).toContainText("of 401 rules");
  await page.locator(".grid-pane").getByRole("button", { name: /^q ?37$/ }).first().click();
  await expect(captions.first()).toContainText("around q37,");
  await lab.press("Run it", "Try an accepted one");
  await expect(page.locator(".finding")).toContainText("Accepted");
  await lab.forest.fill("f(a, a)");
  await lab.press("Step forward", "Step forward", "Step forward");
  await expect(lab.picture.last().locator(".node.active")).toContainText(["f"]);
  await lab.press("Table");
  await expect(page.locator(".grid-pane td.lit")).toHaveText("f(q0, q0) → q1");
});

test("a state travels along its arrow, goes back on a step back, and keeps still for those who ask", async ({ lab, page }) => {
  await page.evaluate(() => {
    const animate = Element.prototype.animate;
    window.paths = [];
    Element.prototype.animate = function (frames, options) {
      window.paths.push(frames.transform);
      return animate.call(this, frames, options);
    };
  });
  const pathsOf = async (button) => {
    await lab.press(button);
    await lab.settledSentence();
    return page.evaluate(() => window.paths.splice(0));
  };
  await lab.forest.fill("a+b");
  await pathsOf("Step forward");
  const forward = await pathsOf("Step forward");
  expect(forward).toHaveLength(2);
  expect(await pathsOf("Step back")).toEqual(forward.map((path) => path.toReversed()));
  await expect(page.locator(".ghost")).toHaveCount(0);
  await lab.tab("Minimize");
  await lab.press("3. Quotient");
  await pathsOf("Step back");
  expect(await pathsOf("Step forward")).not.toEqual([]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await pathsOf("Step back")).toEqual([]);
});

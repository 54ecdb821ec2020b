// Text that looks like markup stays text.

import { deflateSync } from "node:zlib";
import { expect, fixture, test } from "./lab.js";

const WORKBOOK = fixture("hostile.fl");
const IMAGE = "<img/src=x/onerror=alert(1)>";
const INTRUDERS = "img, script, foreignObject, [onerror], [onload], [href^=javascript]";

async function expectOnlyText(page, where) {
  await expect(page.locator(".patient")).toHaveCount(0);
  await expect(where).toContainText("<img/src=");
  await expect(page.locator("#app").locator(INTRUDERS)).toHaveCount(0);
}

test("in every view of every kind of object, and in the pictures saved from them", async ({ lab, page }) => {
  await lab.open(WORKBOOK, `${IMAGE}.fl`);
  await expectOnlyText(page, page.locator(".side"));
  expect(await page.title()).toContain(IMAGE);
  const views = {
    B: ["Edit", "Run", "Tests", "Minimize", "Algebra", "Compare"],
    N: ["Run", "Determinize"],
    R: ["Edit", "Run"],
    H: ["Edit", "Run"],
    U: ["Edit", "Run"],
    F: ["Logic"],
    Asked: ["Substitution"],
    Sentence: ["Edit"],
    p: ["Edit"],
  };
  const saved = [];
  for (const [name, tabs] of Object.entries(views)) {
    await lab.object(name);
    for (const tab of tabs) {
      await test.step(`${tab} of ${name}`, async () => {
        await lab.tab(tab);
        await expectOnlyText(page, page.getByRole("tabpanel"));
        if (name === "B") saved.push(await lab.download(() => lab.menu("Export", "SVG")));
      });
    }
  }
  await lab.object("B");
  await lab.tab("Algebra");
  for (const part of ["Cayley graph of V", "Egg-boxes", "Preorder", "Tables", "Definability", "Morphism"]) {
    await lab.press(part);
    await expectOnlyText(page, page.getByRole("tabpanel"));
  }
  await lab.press("Text");
  await expectOnlyText(page, page.locator(".text-pane"));
  await lab.menu("File", "My workbooks");
  await expectOnlyText(page, page.getByRole("dialog"));

  // The site's policy would object to the styles in a saved picture.
  await page.goto("about:blank");
  const intrudersIn = ([svg, selector]) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll(selector)].map((found) => found.outerHTML);
  for (const svg of saved) expect(await page.evaluate(intrudersIn, [svg.toString(), `parsererror, ${INTRUDERS}`])).toEqual([]);
});

test("in links, exercises, errors and the code that embeds a view", async ({ lab, page }) => {
  const link = (route, text, view) => `./#${route}=1.${deflateSync(JSON.stringify({ text, view })).toString("base64url")}`;
  const view = { tab: "run", object: IMAGE, automaton: IMAGE, other: IMAGE, forest: IMAGE, trial: `'${IMAGE}'` };
  await lab.visit(link("workbook", WORKBOOK, view));
  await expectOnlyText(page, page.getByRole("tabpanel"));

  await lab.press("Share");
  await page.getByText("Embed this view in a page").click();
  const code = await page.getByRole("dialog").getByRole("textbox").last().inputValue();
  const elements = await page.evaluate((code) => [...new DOMParser().parseFromString(code.replace(/ style="[^"]*"/, ""), "text/html").body.querySelectorAll("*")].map(({ localName, title }) => [localName, title]), code);
  expect(elements).toEqual([["iframe", "Forestlab"]]);
  await lab.press("Close");

  await lab.choose("a(", `${IMAGE}.txt`);
  await expectOnlyText(page, lab.notice);

  const exercise = `exercise {\n  kind: draw\n  of: B\n  level: ${IMAGE}\n  task: ${IMAGE}\n  hint: ${IMAGE}\n}\n`;
  await lab.visit(link("workbook", WORKBOOK.replace(/lesson \{[^}]*\}/, exercise), {}));
  await expectOnlyText(page, lab.region("Exercise"));

  await page.goto(link("embed", WORKBOOK, view));
  await expectOnlyText(page, page.locator(".stage"));
});

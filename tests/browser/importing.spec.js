// Other people's files, and the notes on what was guessed in reading them.

import { readFileSync } from "node:fs";
import { expect, test } from "./lab.js";

const file = (path) => ({ name: path.split("/").at(-1), mimeType: "text/plain", buffer: readFileSync(`tests/cases/${path}`) });
const choose = (lab, ...paths) => lab.page.locator("#file-picker").setInputFiles(paths.map(file));

test("markup is read in the encoding that it declares", async ({ lab }) => {
  for (const [path, text] of [["enc-latin2.xml", /řádek/], ["enc-sjis.xml", /本/], ["enc-1251.xml", /книга\(глава\)/]]) {
    await choose(lab, path);
    await expect(lab.forest).toHaveValue(text);
  }
});

test("trees and automata of other tools open on their pictures", async ({ lab }) => {
  await choose(lab, "newick.nwk");
  await expect(lab.forest).toHaveValue("e(d(a+b)+c)");
  await choose(lab, "penn.txt");
  await expect(lab.forest).toHaveValue("S(NP(a)+VP(b))");
  await choose(lab, "loop.jff");
  await expect(lab.item("edge-0-0")).toHaveText("a");
  await choose(lab, "two-automata.tmb");
  await expect(lab.page.locator(".objects li b")).toHaveText(["A", "B"]);
  await choose(lab, "tree.json");
  await expect(lab.notice).toContainText("This is JSON");
});

test("a document is checked with the entities that were chosen with it, and a fault has its line", async ({ lab }) => {
  await choose(lab, "doc-entity/ch.xml", "doc-entity/book.xml", "doc-entity/d.dtd");
  await expect(lab.page.locator(".finding")).toContainText("Accepted");
  await lab.page.locator("#file-adder").setInputFiles({ name: "bad.xml", mimeType: "text/xml", buffer: Buffer.from("<r>\n\n<x>\n<x/></x></r>") });
  await expect(lab.page.locator(".finding")).toContainText("/r/x, on line 3 of bad.xml");
});

test("a guess in reading is noted beside the views of that object", async ({ lab, page }) => {
  await choose(lab, "epsilon-no-ops.fl");
  await expect(page.getByRole("note")).toContainText("p -> q was read as an ε-rule");
  await lab.field("Rules").fill("final q\na -> q");
  await expect(page.getByRole("note")).toBeHidden();
});

test("0 is typed as a leaf where the automaton has that label", async ({ lab, page }) => {
  await choose(lab, "zero-constant.fl");
  await expect(lab.field("Rules")).toBeVisible();
  await lab.tab("Run");
  await lab.forest.fill("not(0)");
  await expect(page.locator(".finding")).toContainText("Accepted");
  await expect(lab.picture.first().locator(".node")).toHaveCount(2);
});

test("a file's extension chooses its reader", async ({ lab }) => {
  await choose(lab, "capitals.nwk");
  await expect(lab.forest).toHaveValue('_("HIV 1"+"SIV cpz")');
  await choose(lab, "notes.rnc");
  await expect(lab.notice).toContainText("RELAX NG");
});

test("weighted rules are added without their weights", async ({ lab, page }) => {
  await choose(lab, "alto.auto");
  await page.locator("#file-adder").setInputFiles(file("tiburon.rtg"));
  await expect(page.locator(".objects li b")).toHaveText(["alto", "tiburon"]);
  await expect(lab.notice).toContainText("The weights were dropped");
});

test("a file with a typo opens, and a banner has its line and its format", async ({ lab, page }) => {
  await choose(lab, "typo.dtd");
  await expect(page.locator(".banner")).toContainText(/typo\.dtd:2:16: .* read as a DTD/);
  await choose(lab, "typo.mona");
  await expect(page.locator(".banner")).toContainText(/typo\.mona:1:8: .* read as a MONA program/);
  await expect(page.locator(".objects li b")).toHaveText(["typo"]);
});

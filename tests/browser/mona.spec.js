import { expect, test } from "./lab.js";

const finding = (lab) => lab.page.locator(".view .finding");
const EVEN = "pred even(var1 p) = ex2 E: 0 in E & p in E & all1 q: q < p => (q in E <=> q + 1 notin E);";

test("a program on strings shows rows of tracks, its word automaton and a run", async ({ lab, page }) => {
  await lab.open(`var1 x; var2 X;\n${EVEN}\neven(x) & x > 0 & x in X;\n`, "even.mona");
  await lab.tab("Logic");
  await expect(finding(lab)).toContainText("A smallest example: x = 2, X = {2}.");
  await expect(lab.picture).toContainText("position");
  await page.getByRole("group", { name: "Pane" }).getByRole("button", { name: "Automaton" }).click();
  await expect(lab.picture.locator("g.node")).toHaveCount(4);
  await lab.click("node-0");
  await expect(page.getByRole("table", { name: "Transitions" })).toContainText("leads to");
  await page.getByRole("group", { name: "Pane" }).getByRole("button", { name: "Run" }).click();
  await expect(finding(lab)).toContainText("Accepted");
  await lab.click("tag-2-2");
  await expect(finding(lab)).toContainText("The tracks say x = 1, X = {2}.");
  await expect(finding(lab)).toContainText("Rejected");
  await lab.press("Step forward");
  await expect(lab.sentence).toContainText("Position 0 is marked");
});

test("an example of a recursive type is drawn by its variants, and its guide too", async ({ lab }) => {
  const types = "ws2s; type T = leaf, node(l: T, r: T); universe U: T, V: T; tree [U] t; var1 p;";
  await lab.open(`${types}\nroot(U) in t & p = succ(root(U), T, node, r) & variant(p, t, T, node);\n`, "typed.mona");
  await lab.tab("Logic");
  await expect(finding(lab)).toContainText("t = U:node(leaf, node(leaf, leaf))");
  await expect(lab.picture.locator("g.node")).toHaveText(["node", "leaf", "node", "leaf", "leaf"]);
  await lab.press("Guide");
  await expect(lab.picture).toContainText("node");
});

test("a missing include is named at its line, and can be supplied", async ({ lab, page }) => {
  await lab.open(`var1 x;\n${"# a remark\n".repeat(1000)}include "even.mona";\neven(x) & x > 2;\n`, "main.mona");
  await lab.tab("Logic");
  await expect(page.locator(".passage [role=alert]")).toContainText("Line 1002, column 9: The file even.mona is missing.");
  const chooser = page.waitForEvent("filechooser");
  await lab.press("Supply a file…");
  await (await chooser).setFiles({ name: "even.mona", mimeType: "text/plain", buffer: Buffer.from(EVEN) });
  await expect(finding(lab)).toContainText("A smallest example: x = 4.");
  await expect(page.locator(".banner")).toBeHidden();
});

test("a long outline starts folded, and opens by pointer and by key", async ({ lab, page }) => {
  const predicates = Array.from({ length: 30 }, (_, number) => `pred p${number}(var1 x) = x in X | x > ${number};`);
  await lab.open(`ws1s; var2 X;\n${predicates.join("\n")}\np3(2);\n`, "long.mona");
  await lab.tab("Logic");
  const rows = lab.region("Subformulas").getByRole("listitem");
  await expect(rows).toHaveCount(32);
  await lab.press("The parts of row 2");
  await expect(rows).toHaveCount(33);
  await page.keyboard.press("Enter");
  await expect(rows).toHaveCount(32);
});

import { expect, test } from "./lab.js";

const part = (lab, text) => lab.region("Subformulas").getByRole("button", { name: text }).last();
const finding = (lab) => lab.page.locator(".finding");
const choose = (lab, name) => lab.page.getByRole("combobox", { name: "Formula to show" }).selectOption(name);

test("a typed formula gets errors in place, then an automaton that runs", async ({ lab, page }) => {
  await lab.tab("Logic");
  await lab.press("New MSO formula");
  await lab.field("Formula").fill("");
  await lab.field("Formula").pressSequentially("exists x.\n  C(x, y)");
  await expect(page.locator(".passage [role=alert]")).toContainText("Line 2, column 8: y is not bound.");
  await expect(page.locator(".passage .fault")).toHaveText("y");
  expect(await lab.saved()).toContain("mso F {\n  exists x.\n    C(x, y)\n}");
  await lab.field("Formula").fill("exists x, y. C(x, y) & L_a(x) & L_a(y)\n}");
  await expect(page.locator(".passage [role=alert]")).toContainText("found `}`");
  await page.keyboard.press("Backspace");
  await lab.forest.fill("b(a(b+a))");
  await expect(finding(lab)).toContainText("It holdsThe marked choice of x, y is a witness.");
  await expect(lab.item("tag-3-0")).toHaveText("x");
  await expect(lab.item("tag-1-0")).toHaveText("y");
  await lab.press("Automaton");
  await expect(lab.picture.locator(".node")).toHaveCount(3);
  await lab.press("Run it", "To the end");
  await expect(lab.sentence).toContainText("Accepted.");
});

test("the outline shows where the sizes grow, and each subformula opens", async ({ lab, page }) => {
  await lab.menu("Examples", "Formulas on forests");
  await expect(finding(lab)).toContainText("It does not holdThe marked choice of x, y is a counterexample.");
  await choose(lab, "FarBelow");
  await expect(lab.region("Subformulas").locator(".size").first()).toHaveText("9");
  await part(lab, /^EX a/).click();
  await expect(finding(lab)).toContainText("It selects 2 nodes");
  await expect(page.locator(".passage .marked")).toHaveText("EX a");
  await expect(lab.picture.locator(".node.active")).toHaveCount(2);
  await lab.press("Automaton", "Make an editable copy");
  expect(await lab.saved()).toMatch(/budfa FarBelow_copy \{\n {2}alphabet a, a:x, b, b:x/);
});

test("sets witness a verdict, and a free variable selects nodes", async ({ lab }) => {
  await lab.menu("Examples", "Formulas on forests");
  await lab.object("EvenDepth");
  await lab.forest.fill("a(b(a))");
  await expect(finding(lab)).toContainText("It holds");
  await expect(lab.picture.locator(".tag")).toHaveText(["X", "X"]);
  await lab.object("AfterB");
  await lab.forest.fill("a+b+a(b+a)+a");
  await expect(finding(lab)).toContainText("It selects 2 nodes");
  await lab.forest.fill("c");
  await expect(lab.page.getByRole("alert")).toContainText("The label c is not in the formula's alphabet");
});

test("an automaton's sentence opens as a formula with the same language", async ({ lab, page }) => {
  await lab.build("sentence");
  await expect(page.locator(".answer pre")).toContainText("exists S0, S1");
  await lab.press("Edit a copy in Logic", "Automaton");
  await expect(page.getByText("Its minimal BUDFA (3, 3)")).toBeVisible();
});

test("a MONA file opens with its verdict, an example and a counterexample", async ({ lab }) => {
  await lab.open("ws2s;\r\nvar1 p;\r\nassert p ~= root;\r\np = root.1.0;\r\n", "p.mona");
  await expect(finding(lab)).toContainText("Satisfiable, but not validA smallest example: p = root.1.0.");
  await expect(lab.picture.locator(".node")).toHaveText(["·", "·", "p"]);
  await lab.press("Counterexample");
  await expect(finding(lab)).toContainText(/A smallest counterexample: p = root\.[01]\./);
  await lab.field("Formula").fill("ws2s; var1 p; p + 1 = p;");
  await expect(lab.page.locator(".passage [role=alert]")).toContainText("is for strings");
});

test("a guide shows its spaces, what it saves, and each transition's BDD", async ({ lab, page }) => {
  await lab.menu("Examples", "What a guide saves");
  await expect(lab.picture.locator(".class-1").first()).toBeVisible();
  await expect(lab.picture.locator(".class-2").first()).toBeVisible();
  await lab.click("node-1");
  await expect(page.getByRole("combobox", { name: "State space" })).toHaveValue("west");
  await expect(page.getByRole("img", { name: "The transition's BDD" }).locator(".node").first()).toHaveText("A");
  await page.getByRole("table", { name: "Transitions" }).getByRole("button").first().click();
  await expect(page.getByText("The BDD of s0 by default")).toBeVisible();
  await lab.press("Guide");
  await expect(lab.picture.locator(".node")).toHaveCount(3);
  await expect(page.locator("tfoot td:first-of-type")).toHaveText(["12", "41"]);
});

test("an explosion names its subformula, and the deepest formula allowed compiles", async ({ lab, page }) => {
  const deep = `${"exists x. L_b(x) & ".repeat(499)}true`;
  const program = `ws2s; ${"ex1 p: p = p & ".repeat(499)}true;`;
  await lab.open(`alphabet a, b\nmso Deep { ${deep} }\nctl Until { ${"E[b U ".repeat(499)}b${"]".repeat(499)} }\nmona P { ${program} }\nctl Far { EF (b & ${"EX ".repeat(14)}a) }\nforest f = b`);
  await expect(finding(lab)).toContainText("It holds");
  await choose(lab, "Until");
  await expect(finding(lab)).toContainText("It holdsThe marked choice of x is a witness.");
  await choose(lab, "P");
  await expect(finding(lab)).toContainText("Valid");
  await page.evaluate(() => localStorage.setItem("forestlab.settings", JSON.stringify({ version: 1, theme: "system", limits: { cells: 20000, memory: 1 << 30 } })));
  await page.reload();
  await choose(lab, "Far");
  await expect(page.locator(".placeholder")).toContainText(/The subformula `(EX )+a` is too large/);
  await expect(lab.region("Subformulas").locator(".size").first()).toHaveText("large");
  await expect(lab.region("Subformulas").locator(".size").last()).toHaveText("3");
});

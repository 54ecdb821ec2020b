// Drawing the models that are lists of rules.

import { expect, test } from "./lab.js";

const summary = (lab) => lab.page.locator("p.finding");
const rules = (lab) => lab.field("Rules");
const node = (lab, text) => lab.picture.first().locator(".node", { hasText: new RegExp(`^${text}$`) }).first();
const group = (lab, name) => lab.page.getByRole("group", { name, exact: true });
const choice = (lab, name) => lab.page.getByRole("combobox", { name, exact: true });

async function clickNode(lab, text) {
  await node(lab, text).click();
}

/** The symbol, and then a button of the bar for each further word. */
async function makeRule(lab, symbol, ...steps) {
  await lab.button(symbol, group(lab, "New rule")).click();
  for (const step of steps) await lab.button(step, group(lab, "Selection")).click();
}

async function blank(lab, title) {
  await lab.menu("File", "New workbook");
  await lab.menu("New", title);
  await lab.press("Clear all");
  await expect(rules(lab)).toHaveValue("");
}

test("the automaton for true Boolean expressions is drawn by pointer alone, run and minimized", async ({ lab, page }) => {
  await blank(lab, "New ranked automaton");
  await lab.menu("Common symbols", "Boolean expressions");
  for (const [leaf, down] of [["0", 0.25], ["1", 0.75]]) {
    await makeRule(lab, leaf);
    await lab.click(await lab.spot(0.5, down));
  }
  await makeRule(lab, "not/1");
  for (const state of ["q0", "q1"]) await clickNode(lab, state);
  await makeRule(lab, "not/1", "q1", "q0");
  for (const [left, right] of [[0, 0], [0, 1], [1, 0], [1, 1]]) {
    await makeRule(lab, "and/2", `q${left}`, `q${right}`, `q${left & right}`);
    await makeRule(lab, "or/2", `q${left}`, `q${right}`, `q${left | right}`);
  }
  await lab.press("Done", "q1");
  await page.getByRole("checkbox", { name: "Final" }).check();
  await expect(summary(lab)).toHaveText("Deterministic, with 2 states and 12 rules.");

  await lab.menu("New", "New forest");
  await lab.press("and/2");
  await expect(lab.forest).toHaveValue("and(□+□)");
  await expect(page.locator(".caption")).toContainText("2 holes to fill");
  await lab.press("1", "Undo", "not/1", "0", "or/2", "0", "1");
  await expect(lab.forest).toHaveValue("and(not(0)+or(0+1))");
  await expect(page.locator(".caption")).toContainText("It fits the symbols of T.");
  await lab.press("Add sibling");
  await expect(page.locator(".caption")).toContainText("or has arity 2 in T, but here it has 3.");
  await expect(lab.picture.locator(".node.problem")).toHaveText("or");
  await lab.press("Undo");

  await lab.tab("Run");
  expect((await lab.stepThrough()).at(-1)).toContain("Accepted. The root gets q1");
  await lab.tab("Minimize");
  await expect(lab.sentence).toContainText("Two states are equivalent");
  expect((await lab.stepThrough()).at(-1)).toContain("The minimal automaton has 2 states and 12 rules.");
});

test("picture, grids and text follow each other, and keep places and comments", async ({ lab, page }) => {
  await lab.open("% parity\nOps f:2 a:0\nFinal States odd\na -> odd % a leaf\nf(odd, odd) -> even\n", "parity.tmb");
  await expect(node(lab, "even")).toBeVisible();
  const box = await node(lab, "even").boundingBox();
  await lab.drag([box.x + box.width / 2, box.y + box.height / 2], await lab.spot(0.7, 0.8));
  await expect(rules(lab)).toHaveValue(/place even at/);
  const place = (await rules(lab).inputValue()).match(/place even at (.*)/)[1];

  await clickNode(lab, "f");
  await choice(lab, "Child 2").selectOption("even");
  await choice(lab, "Target").selectOption("odd");
  await expect(rules(lab)).toHaveValue(/\nf\(odd, even\) -> odd\n/);
  await lab.press("Table");
  await expect(lab.field("f(odd, even)")).toHaveValue("odd");
  await lab.enter("f(even, even)", "even, more");
  await expect(page.getByRole("table", { name: "Table of f/2" }).getByRole("columnheader")).toHaveText(["f/2", "odd", "even", "more"]);
  await lab.press("Undo", "Graph");
  await clickNode(lab, "even");
  await lab.enter("State name", "pair");
  await expect(rules(lab)).toHaveValue(`% parity\nOps f:2 a:0\nStates odd pair\nFinal States odd\na -> odd % a leaf\nf(odd, pair) -> odd\n\n${(await rules(lab).inputValue()).split("\n\n")[1]}`);
  await expect(rules(lab)).toHaveValue(new RegExp(`place pair at ${place}`));

  await rules(lab).press("ControlOrMeta+Home");
  await page.keyboard.type("f(odd) -> odd\n");
  await expect(page.locator(".passage [role=alert]")).toContainText("Line 1, column 1: f has arity 1 here, but 2 elsewhere.");
  await expect(node(lab, "pair")).toBeVisible();
});

test("a top-down automaton is edited by the keyboard alone", async ({ lab, page }) => {
  await lab.open("topdown T {\n  Ops g:1 a:0\n  initial q\n  q -> a\n}");
  await expect(node(lab, "q")).toBeVisible();
  await lab.button("g/1").focus();
  await page.keyboard.press("Enter");
  await lab.button("q", group(lab, "Selection")).focus();
  for (const key of ["Enter", "n"]) await page.keyboard.press(key);
  await expect(rules(lab)).toHaveValue(/q -> g\(q0\)/);
  await lab.picture.focus();
  for (const key of ["]", "]", "i", "ArrowDown", ".", "Delete"]) await page.keyboard.press(key);
  await expect(rules(lab)).toHaveValue(/initial q, q0\nq -> g\(q0\)\n/);
  await lab.press("Table");
  await page.getByRole("checkbox", { name: "a for q0" }).press("Space");
  await lab.enter("g/1 for q0", "q | q0");
  await expect(summary(lab)).toHaveText("Nondeterministic from the root down, with 2 states and 4 rules.");
});

test("a transducer's rule gets its output by choices, or typed in its grid", async ({ lab, page }) => {
  await blank(lab, "New transducer");
  await lab.enter("Add symbols", "a, f/2");
  await makeRule(lab, "a", "New state");
  await makeRule(lab, "f/2", "q0", "q0", "q0");
  await choice(lab, "Output node 2").selectOption("x2");
  await choice(lab, "Output node 3").selectOption("f/2");
  await expect(rules(lab)).toHaveValue(/f\(q0\(x1\), q0\(x2\)\) -> q0\(f\(x2, f\(x2, x1\)\)\)/);
  await expect(summary(lab)).toContainText("Not linear.");
  await lab.press("Table");
  await lab.enter("a", "q0(a) | q0(b)");
  await expect(rules(lab)).toHaveValue(/a -> q0\(b\)/);
  await lab.enter("a", "q0(x1)");
  await expect(lab.notice).toContainText("The variable x1 is not on the left.");
  await expect(page.getByRole("table", { name: "Table of a" })).toBeVisible();
});

test.describe("with a finger", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("hedge and stepwise rules are made by taps", async ({ lab, page }) => {
    const tap = async (within, ...names) => {
      for (const name of names) await lab.button(name, group(lab, within)).tap();
    };
    await lab.open("alphabet a, b\nhedge H {\n  a -> p\n}");
    await tap("New rule", "b");
    await node(lab, "p").tap();
    await tap("Selection", "*", "New state", "?", "No more children", "q0");
    await expect(rules(lab)).toHaveValue(/b\(p\* q0\?\) -> q0/);
    await tap("Selection", "Done", "q0");
    await page.getByRole("checkbox", { name: "Final" }).tap();
    await expect(rules(lab)).toHaveValue(/final q0/);

    await lab.open("stepwise S {\n  a -> s\n  s gives q\n  final q\n}");
    await tap("New rule", "s + q");
    await tap("Selection", "s", "q", "New horizontal state");
    await tap("New rule", "s + q");
    await tap("Selection", "s", "q", "s");
    await expect(rules(lab)).toHaveValue(/\ns \+ q -> s\n/);
    await expect(rules(lab)).not.toHaveValue(/-> s0/);
  });
});

test("a run that stops at a missing transition goes on once its target is chosen", async ({ lab, page }) => {
  const gap = group(lab, "Missing transition");
  for (const [workbook, entries, verdict] of [
    ["budfa A {\n  alphabet a\n  initial s0\n  accepting s1\n  vertical q0\n}", [["λ(s0, a)", "q0"], ["γ(s0, q0)", "s1"], ["λ(s1, a)", "A new state"], ["γ(s0, q1)", "s1"]], "Accepted"],
    ["ranked A {\n  Ops a:0 a:1\n  Final States q\n}", [["a", "A new state"], ["a(q0)", "q"]], "Accepted"],
    ["transducer A {\n  Ops a:0 a:1\n  states q\n  final q\n}", [["a", "A new state"], ["a(q0)", "q"]], "output"],
    ["topdown A {\n  Ops a:0 a:1\n  initial q\n}", [["q → a(□)", "A new state"], ["q0 → a", "Add the rule"]], "Accepted"],
    ["hedge A {\n  states q\n  final q\n}", [["a", "q"], ["a(q)", "A new state"]], "Rejected"],
    ["stepwise A {\n  a -> s\n  states q\n  final q\n}", [["s", "q"], ["s + q", "s"]], "Accepted"],
  ]) {
    await lab.open(`${workbook}\nforest f = a(a)`);
    for (const [entry, target] of entries) {
      await expect(lab.region("Player")).toHaveAttribute("aria-busy", "false");
      await page.keyboard.press("End");
      await expect(gap.locator(".equation")).toHaveText(entry);
      await lab.button(target, gap).click();
      await expect(gap.locator(".equation", { hasText: new RegExp(`^${entry.replace(/[()+]/g, "\\$&")}$`) })).toHaveCount(0);
    }
    await page.keyboard.press("End");
    await expect(lab.sentence).toContainText(verdict);
  }
});

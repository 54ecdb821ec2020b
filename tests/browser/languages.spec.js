import { readFileSync } from "node:fs";
import { expect, fixture, test } from "./lab.js";

test("every operation is reached through the form, and gives a value", async ({ lab, page }) => {
  await lab.open(fixture("manual.fl").replace(/budfa A \{[^}]*\}/, 'let Z = monoid([2, 1])\nlet S = solve_included(only("x"), C, "x")').replace(/budfa B \{[^}]*\}/, "let B = minimize(C)") + 'let Marked = only("a:x")\nlet Guessing = path("ab")');
  const reference = readFileSync(new URL("../../docs/operations.md", import.meta.url), "utf8");
  const operations = [...reference.matchAll(/^\| `(\w+)\(/gm)].map((match) => match[1]);
  expect(operations.length).toBeGreaterThan(30);
  const table = "1 2; 2 1";
  const typed = { monoid: { transformation: "2 1" }, algebra: { action: table.slice(5) }, algebra_from_tables: { H: table, V: table, action: table }, identity: { equations: "vv = v" }, act: { context: "a(*)" },
    product: { accepting: "s0 s1; s1 s2" }, words: { pattern: "ab*" }, path: { pattern: "ab*" }, plug: { context: "a(*)" }, compose: { outer: "a(*)", inner: "*+b" },
    mso: { formula: "exists x. L_a(x)" }, ctl: { formula: "EF a" }, decide: { F: "ws2s; true;" }, valid: { F: "ws2s; true;" }, satisfiable: { F: "ws2s; true;" },
    as_ranked: { symbols: "a:0 b:2" }, tree_regex: { expression: "f(x, x)*x .x a" }, outputs: { tree: "b(a+a)" },
    project: { G: "Marked", variable: "x" }, residual: { context: "a(*)" }, decode: { tree: "a'" },
    solve_included: { variable: "x" }, solve_equal: { variable: "x" }, solution: { variable: "x" } };
  for (const operation of operations) {
    await lab.build(operation, async (form) => {
      for (const [name, text] of Object.entries(typed[operation] ?? {})) await form.getByLabel(name, { exact: true }).fill(text);
      if (operation === "determinize_steps") await form.getByLabel("A", { exact: true }).selectOption("Guessing");
    });
    await expect(lab.field("Expression")).toHaveValue(new RegExp(`^${operation}\\(`));
    await expect(page.locator(".view .picture, .view .answer, .view .finding").first(), operation).toBeVisible();
    await lab.press("Undo");
  }
});

test("a no comes with a smallest forest, one click from its run", async ({ lab, page }) => {
  await lab.build("trees");
  await lab.build("included", (form) => form.getByRole("combobox", { name: "R", exact: true }).selectOption("B"));
  await expect(page.locator(".answer")).toContainText("NoThe smallest forest in L but not in B is a(a).");
  await lab.press("Run it on B", "To the end");
  await expect(lab.forest).toHaveValue("a(a)");
  await expect(lab.sentence).toContainText("Rejected.");
});

test("a BUNFA runs on sets or on one accepting run, and takes several targets", async ({ lab }) => {
  await lab.menu("Examples", "Guessing");
  await lab.forest.fill("b(a)");
  await lab.press("Step forward", "Step forward");
  await expect(lab.sentence).toContainText("λ({s0}, a) = {q0, q1}");
  await lab.press("One accepting run", "Step forward", "Step forward");
  await expect(lab.sentence).toContainText("λ(s0, a) = q1");
  await lab.tab("Edit");
  await lab.click("tag-1-0");
  await lab.pick("q0", "q2", "Done");
  await expect(lab.item("tag-1-0")).toHaveText("a : {q0, q2}");
});

test("both determinizations are watched as they grow", async ({ lab, page }) => {
  await lab.menu("Examples", "Guessing");
  await lab.tab("Determinize");
  const result = page.getByRole("img", { name: "The subset automaton" });
  await expect(result.locator(".node")).toHaveText(["S0"]);
  await expect(page.getByRole("list", { name: "Horizontal sets" })).toHaveText("S0 = {s0}");
  expect((await lab.stepThrough()).at(-1)).toContain("(4, 4) states");
  await expect(result.locator(".node")).toHaveCount(4);
  await lab.press("All unions first (Algorithm 4)");
  await expect(lab.sentence).toHaveText("λ(s0, a) is {q0, q1}: a new vertical state.");
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("(6, 6) states");
  await lab.press("Keep as a new automaton", "Make an editable copy");
  expect(await lab.saved()).toMatch(/let N_det = determinize\(N, algorithm = "unions"\)[^]*budfa N_det_copy/);
});

test("an automaton on a monoid runs, is edited, and is refused when it is no monoid", async ({ lab }) => {
  await lab.menu("Examples", "Counting");
  await lab.press("Step forward", "Step forward");
  await expect(lab.sentence).toContainText("δ(a, 0) = 1");
  await lab.tab("Edit");
  await lab.press("Tables");
  await lab.enter("δ(b, 0)", "0, 1");
  await lab.tab("Run");
  await expect(lab.sentence).toContainText("starts in {0}");
  await lab.tab("Edit");
  await lab.press("Tables");
  await lab.enter("0 + 1", "0");
  await expect(lab.region("Notes")).toContainText("it has no identity");
  await lab.tab("Run");
  await expect(lab.page.getByRole("alert")).toContainText("This table is no monoid");
});

test("the Venn diagram's forests run on both automata, and the unions can be watched", async ({ lab, page }) => {
  await lab.build("trees");
  await lab.object("B");
  await lab.tab("Compare");
  await expect(page.getByText("B and M are equal.")).toBeVisible();
  await lab.press("Equivalence test");
  await expect(lab.sentence).toContainText("Reading 0 gives s1 in B and s0 in M");
  await lab.press("To the end");
  await expect(lab.sentence).toContainText("The languages are equal.");
  await expect(page.locator(".merged td")).toContainText(["s1, s2", "q2, q3"]);

  await page.getByRole("combobox", { name: "Right language" }).selectOption("L");
  await expect(lab.sentence).toContainText("Only one of them accepts");
  await lab.press("Regions");
  await expect(lab.picture.locator(".node")).toHaveText(["0", "a", "a(a)", /^a\(a\)\+.|.\+a\(a\)$/]);
  await lab.click("node-2");
  await lab.press("To the end");
  await expect(lab.sentence).toHaveText(/^B✗Rejected\..*L✓Accepted\./);
  await expect(lab.picture).toHaveCount(4);
});

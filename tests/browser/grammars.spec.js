// Top-down automata, grammars, expressions, pumping, and the constructions that can be watched.

import { expect, test } from "./lab.js";

const SWAPPED = "topdown T {\n  initial q\n  q -> f(A, B) | f(B, A)\n  A -> a\n  B -> b\n}\nforest t = f(b, a)";
const LISTS = "grammar G {\n  start L\n  L -> nil | cons(s(N), L)\n  N -> z\n}\nforest t = cons(s(z), cons(s(z), nil))";

test("a top-down run hands states to the children, and its path closure has a witness", async ({ lab, page }) => {
  await lab.open(SWAPPED);
  await expect(lab.picture.first().locator(".tag")).toHaveText(["q"]);
  await lab.press("Step forward");
  await expect(lab.sentence).toContainText("At /f, q → f(B, A) gives each child its state.");
  await expect(lab.picture.first().locator(".tag")).toHaveText(["q", "B", "A"]);
  await lab.object("T");
  await lab.tab("Edit");
  await lab.menu("Construct", "Is it top-down deterministic?");
  await expect(page.locator(".answer")).toContainText(/No.*Each path of f\((a\+a|b\+b)\) is in some tree of T/);
  await lab.press("Run it on T");
  await lab.press("Where it fails");
  await expect(lab.sentence).toContainText("Every other choice of rules fails too.");
});

test("a grammar derives a tree, which is then pumped with a slider", async ({ lab, page }) => {
  await lab.open(LISTS);
  const derived = page.getByRole("img", { name: "Derived so far" }).locator(".node");
  await expect(derived).toHaveText(["L"]);
  await lab.press("Step forward");
  await expect(derived).toHaveText(["cons", "s", "N", "L"]);
  await lab.press("Pump it");
  await expect(page.getByRole("list", { name: "Parts" }).locator(".forest")).toHaveText(["cons(s(z)+*)", "cons(s(z)+*)", "nil"]);
  await page.getByRole("slider", { name: "Repeats" }).press("ArrowRight");
  await expect(lab.picture.locator(".node")).toHaveCount(10);
  await lab.press("Run it on G");
  await expect(page.locator(".finding")).toContainText("Accepted.");
  await lab.tab("Edit");
  await lab.menu("Construct", "Is it finite?");
  await page.getByRole("slider", { name: "Repeats" }).press("Home");
  await expect(lab.picture.locator(".node .name")).toHaveText(["nil"]);
});

test("constructions are watched from a menu, and give their result", async ({ lab, page }) => {
  await lab.open(`${LISTS}\ntree_regex R { f(x, x)*x .x a }`);
  await lab.tab("Edit");
  for (const [object, offer, ending, result] of [
    ["G", "Its normal form", "it has 4 productions.", "L -> nil | cons(N1, L)"],
    ["G", "As an expression", "the language is cons(s(z), L)*L .L nil.", "cons(s(z), L)*L .L nil"],
    ["G", "Take its complement", "swap the final and the other sets", "Final States"],
    ["G", "Trim it", "Every state is useful", "nil -> L"],
    ["R", "As a bottom-up automaton", "The automaton has 2 states and 3 rules.", "f(q1,q1) -> q1"],
    ["R", "Remove the ε-rules", "Now the 1 ε-rule can go.", "a -> q1"],
  ]) {
    await lab.object(object);
    await lab.menu("Construct", offer);
    await expect(lab.region("Player")).toContainText("Step 0 of");
    expect((await lab.stepThrough()).at(-1)).toContain(ending);
    await lab.press("Result");
    await expect(page.locator(".source-column pre")).toContainText(result);
  }
});

test("a slip in an expression or a grammar has its place, and the last good picture stays", async ({ lab, page }) => {
  await lab.menu("New", "New tree expression");
  await expect(lab.picture.locator(".node")).toHaveCount(4);
  await lab.field("Rules").fill("f(x, (x | a)*x .x a");
  await expect(page.locator(".passage [role=alert]")).toHaveText("Line 1, column 2: This `(` is never closed.");
  await expect(page.locator(".canvas .node")).toHaveCount(4);
  await lab.menu("New", "New tree grammar");
  await expect(page.locator(".canvas .node")).toHaveCount(6);
  await lab.field("Rules").fill("start S\nS -> f(S, B) | a");
  await expect(page.locator(".passage [role=alert]")).toContainText("Line 2, column 11: The nonterminal B has no production.");
  await expect(page.locator(".canvas .node")).toHaveCount(6);
});

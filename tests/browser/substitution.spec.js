import { readFileSync } from "node:fs";
import { expect, test } from "./lab.js";

const question = (page) => page.getByRole("combobox", { name: "Question" });

test("a counterexample shows its pattern, its replacements and its run", async ({ lab, page }) => {
  await lab.menu("Examples", "A template");
  const answer = page.locator(".answer");
  await expect(answer).toContainText("It does not hold");
  await expect(answer).toContainText("heading → text, caption → link(text), body → 0.");
  await expect(lab.picture.nth(0).locator(".node.class-1")).toContainText(["caption"]);
  await expect(lab.picture.nth(1).locator(".node.class-1")).toContainText(["link", "text"]);
  await lab.press("Run the forest on Schema", "To the end");
  await expect(lab.sentence).toContainText("Rejected.");

  await lab.tab("Substitution");
  await lab.enter("Language of caption", 'only("text", "text+text")');
  await expect(answer).toContainText("It holds");
  await expect(page.locator(".samples").nth(1)).toHaveText("{text, text+text}");
  await lab.press("σ(L) = R");
  await expect(answer).toContainText("in Schema but not in σ(Template) is doc(title(text)).");
  await lab.press("Undo");
  await expect(answer).toContainText("It holds");
});

test("solutions are listed, checked and opened as languages", async ({ lab, page }) => {
  await lab.menu("Examples", "Satisfiability");
  await expect(page.locator(".answer")).toContainText("σ(Formula) ⊆ True has 2 maximal solutions.");
  await expect(lab.picture.locator(".node.class-2")).toContainText(["z", "z"]);
  await lab.button("Check it", lab.region("Solution 2")).click();
  await expect(page.locator(".answer")).toContainText("It holds");
  await expect(lab.field("Language of y")).toHaveValue('solution(satisfiable, "y", skip = 1)');
  await question(page).selectOption("satisfiable");
  await lab.button("Open the language of x", lab.region("Solution 1")).click();
  await expect(lab.field("Expression")).toHaveValue('solution(satisfiable, "x")');
  await expect(lab.picture.locator(".node").first()).toBeVisible();
  await lab.tab("Substitution");
  await lab.object("contradiction");
  await expect(page.locator(".answer")).toContainText("No solution");
});

test("a question is built from nothing, and bad variables are named", async ({ lab, page }) => {
  await lab.tab("Substitution");
  await lab.press("Ask a question");
  await expect(page.locator(".answer")).toContainText("Solvable");
  await lab.enter("Patterns", 'only("a(x)+y(b)")');
  await lab.enter("Add a variable", "y");
  await expect(page.locator(".view [role=alert]")).toContainText("The variable y is on an inner node");
  await lab.press("Remove y", "σ(L) ⊆ σ(R)");
  await expect(page.locator(".placeholder")).toContainText("undecidable");
  await lab.press("Check a given σ");
  await lab.enter("Target", 'only("a+y(b)", "x")');
  await expect(page.locator(".answer")).toContainText("Every forest in σ(L) is in σ(R).");
  await lab.enter("Language of x", "B - B");
  await expect(page.locator(".view [role=alert]")).toContainText("The language of the variable x is empty.");
  await lab.enter("Language of x", "only(");
  await expect(lab.notice).toContainText("never closed");
});

test("a long search shows its progress and can be cancelled", async ({ lab, page }) => {
  // Eleven pigeons do not fit in ten holes, which takes any such search very long to see.
  const [pigeons, holes] = [11, 10].map((length) => [...Array(length).keys()]);
  const somewhere = pigeons.map((pigeon) => `or(${holes.map((hole) => `p${pigeon}h${hole}`).join("+")})`);
  const apart = holes.flatMap((hole) => pigeons.flatMap((one) => pigeons.slice(0, one).map((other) => `not(and(p${one}h${hole}+p${other}h${hole}))`)));
  const names = pigeons.flatMap((pigeon) => holes.map((hole) => `"p${pigeon}h${hole}"`));
  const example = readFileSync(new URL("../../www/examples/circuit.fl", import.meta.url), "utf8");
  await lab.open(`${example.split("# \"x or y")[0]}let hard = solve_included(only("and(${[...somewhere, ...apart].join("+")})"), True, ${names.join(", ")})\n`);
  await expect(page.getByText(/choices tried/)).toBeVisible({ timeout: 30_000 });
  await lab.press("Cancel");
  await expect(lab.button("Try again")).toBeVisible();
  await expect(lab.field("Target")).toHaveValue("True");
});
